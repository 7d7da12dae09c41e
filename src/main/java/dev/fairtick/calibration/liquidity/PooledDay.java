package dev.fairtick.calibration.liquidity;

import dev.fairtick.execution.impact.ImpactOptions;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is pooled for one day from its liquidity and that of the days before it: cost curves, risk and cross impact.
 * Each is worked out when it is asked for.
 *
 * @param recent ending with that day. The {@link #withMinutes} must have their minutes
 * @param baskets members by name
 */
public record PooledDay(RecentDays recent, Map<String, List<String>> baskets, ImpactOptions options) {
    /** At most so many stocks have covariances. */
    public static final int MOST_PAIRED = 500;

    /** The stocks of the day, by symbol. */
    public SortedMap<String, Liquidity> stocks() {
        return new TreeMap<>(recent.days().lastEntry().getValue());
    }

    public Stream<CostPoint> costs() {
        return stocks().entrySet().stream()
                .flatMap(stock ->
                        CostPoint.curves(stock.getKey(), stock.getValue(), recent.usual(stock.getKey()), options));
    }

    public RealisedCorrelations correlations() {
        return new RealisedCorrelations(recent, paired());
    }

    public Optional<KyleMatrix> crossImpact(String basket) {
        return KyleMatrix.of(recent, Objects.requireNonNull(baskets.get(basket)));
    }

    /** The stocks whose minutes are needed. */
    public Set<String> withMinutes() {
        Set<String> symbols = members();
        symbols.addAll(paired());
        return symbols;
    }

    /** The members of baskets come first, and then the stocks with the most value traded. */
    private List<String> paired() {
        Set<String> members = members();
        return stocks().entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<String, Liquidity> stock) -> !members.contains(stock.getKey()))
                        .thenComparingDouble(stock -> -stock.getValue().price()
                                * stock.getValue().whole().volume()))
                .limit(MOST_PAIRED)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    private Set<String> members() {
        return baskets.values().stream().flatMap(List::stream).collect(Collectors.toCollection(HashSet::new));
    }
}
