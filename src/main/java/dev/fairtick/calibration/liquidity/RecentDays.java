package dev.fairtick.calibration.liquidity;

import dev.fairtick.execution.day.Profile;
import dev.fairtick.execution.day.UsualDay;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * The liquidity of the last measured days up to some date, from which usual figures are pooled.
 *
 * @param days each by symbol. Only the last {@link UsualDay#DAYS} are kept
 */
public record RecentDays(NavigableMap<LocalDate, Map<String, Liquidity>> days) {
    /** A price that moves by more than this factor from one day to the next is taken for a split. */
    private static final double SPLIT = 1.4;

    public RecentDays {
        days = new TreeMap<>(days);
        while (days.size() > UsualDay.DAYS) {
            days.pollFirstEntry();
        }
    }

    /** Each figure is the median of the days that have it. Suspect ones count only where no sound day has it. */
    public UsualDay usual(String symbol) {
        List<Liquidity> all = of(symbol);
        if (all.isEmpty()) {
            return UsualDay.UNKNOWN;
        }
        List<Liquidity> withVolume = best(all, day -> day.whole().volume() > 0);
        List<Liquidity> basis = withVolume.isEmpty() ? best(all, day -> true) : withVolume;
        Liquidity middle = basis.stream()
                .sorted(Comparator.comparingDouble(day -> day.whole().span().seconds()))
                .toList()
                .get(basis.size() / 2);
        List<Profile.Part> parts = new ArrayList<>();
        sinceSplit(symbol)
                .forEach((date, day) ->
                        parts.addAll(day.isSound() ? day.parts(date).toList() : List.of()));
        return new UsualDay(
                basis.size(),
                middle.session(),
                median(basis, day -> day.whole().seconds()),
                median(withVolume, day -> day.whole().volume()),
                median(all, day -> day.whole().volatility()),
                median(all, day -> day.whole().spread()),
                median(
                        all,
                        day -> day.trading() == null
                                ? Double.NaN
                                : day.trading().lambda().value() * day.tickSize()),
                new Profile(parts),
                !middle.isSound());
    }

    /** Those of some stocks that have a day whose minutes pass a test. */
    List<String> withMinutes(List<String> symbols, Predicate<Minutes> isUsable) {
        return symbols.stream()
                .filter(symbol -> of(symbol).stream().map(Liquidity::minutes).anyMatch(isUsable))
                .toList();
    }

    /** By day and then by symbol, the minutes that pass a test. Suspect days count as in {@link #usual}. */
    List<List<Minutes>> minutes(List<String> symbols, Predicate<Minutes> isUsable) {
        Set<Liquidity> used = Collections.newSetFromMap(new IdentityHashMap<>());
        for (String symbol : symbols) {
            used.addAll(best(of(symbol), day -> isUsable.test(day.minutes())));
        }
        return days.values().stream()
                .map(day -> symbols.stream()
                        .map(day::get)
                        .map(one -> one != null && used.contains(one) ? one.minutes() : Minutes.NONE)
                        .toList())
                .toList();
    }

    private List<Liquidity> of(String symbol) {
        return List.copyOf(sinceSplit(symbol).values());
    }

    /** Shares and spreads from before a split are in other units. */
    private NavigableMap<LocalDate, Liquidity> sinceSplit(String symbol) {
        NavigableMap<LocalDate, Liquidity> own = new TreeMap<>();
        days.forEach((date, stocks) -> {
            Liquidity day = stocks.get(symbol);
            if (day != null) {
                if (!own.isEmpty()
                        && Math.abs(Math.log(
                                        day.price() / own.lastEntry().getValue().price()))
                                > Math.log(SPLIT)) {
                    own.clear();
                }
                own.put(date, day);
            }
        });
        return own;
    }

    private static List<Liquidity> best(List<Liquidity> all, Predicate<Liquidity> isUsable) {
        List<Liquidity> usable = all.stream().filter(isUsable).toList();
        return usable.stream().anyMatch(Liquidity::isSound)
                ? usable.stream().filter(Liquidity::isSound).toList()
                : usable;
    }

    private static double median(List<Liquidity> all, ToDoubleFunction<Liquidity> figure) {
        return new Median()
                .evaluate(best(all, day -> Double.isFinite(figure.applyAsDouble(day))).stream()
                        .mapToDouble(figure)
                        .toArray());
    }
}
