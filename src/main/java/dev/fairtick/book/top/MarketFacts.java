package dev.fairtick.book.top;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The facts of one real or simulated market.
 *
 * @param values those that could be measured
 */
public record MarketFacts(Map<Fact, Double> values) implements Serializable {
    public static final MarketFacts NONE = new MarketFacts(Map.of());

    /** No level counts as further off than this factor, so that a price that never moved has a finite distance. */
    private static final double LARGEST_FACTOR = 100;

    // A fact matches if it is within a factor, a markout within so many ticks, and a fill rate within so much.
    private static final double MATCHING_FACTOR = 1.2;
    private static final double MATCHING_MARKOUT = 0.1;
    private static final double MATCHING_FILL_RATE = 0.05;

    public MarketFacts {
        Map<Fact, Double> known = new EnumMap<>(Fact.class);
        known.putAll(values);
        known.values().removeIf(value -> !Double.isFinite(value));
        values = Collections.unmodifiableMap(known);
    }

    /** NaN if it could not be measured. */
    public double get(Fact fact) {
        return values.getOrDefault(fact, Double.NaN);
    }

    /**
     * The geometric mean of the factors by which the levels differ from those of the real market. It is 1 if all agree,
     * and NaN if the real market has none.
     */
    public double distanceFrom(MarketFacts real) {
        return Math.exp(real.levels()
                .mapToDouble(fact -> Math.log(factorFrom(real, fact)))
                .average()
                .orElse(Double.NaN));
    }

    /** The level that is furthest from the real market's. */
    public Optional<Fact> worstLevel(MarketFacts real) {
        return real.levels().max(Comparator.comparingDouble(fact -> factorFrom(real, fact)));
    }

    /** The factor, of at least 1, by which a fact is above or below the real market's. */
    public double factorFrom(MarketFacts real, Fact fact) {
        double ratio = get(fact) == real.get(fact) ? 1 : get(fact) / real.get(fact);
        return ratio > 0 ? Math.min(LARGEST_FACTOR, Math.max(ratio, 1 / ratio)) : LARGEST_FACTOR;
    }

    /** Whether a fact is near enough to the real market's for a cost to rest on it. False if either lacks it. */
    public boolean matches(MarketFacts real, Fact fact) {
        double difference = Math.abs(get(fact) - real.get(fact));
        return switch (fact) {
            case MARKOUT -> difference <= MATCHING_MARKOUT;
            case FILL_RATE -> difference <= MATCHING_FILL_RATE;
            default -> factorFrom(real, fact) <= MATCHING_FACTOR;
        };
    }

    /** These facts and further ones. */
    public MarketFacts and(MarketFacts further) {
        Map<Fact, Double> all = new HashMap<>(values);
        all.putAll(further.values);
        return new MarketFacts(all);
    }

    private Stream<Fact> levels() {
        return values.keySet().stream().filter(Fact::isLevel);
    }
}
