package dev.fairtick.calibration.liquidity;

import dev.fairtick.model.Correlations;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The correlations of some stocks' mids over recent days. That of a pair is the mean, over the days that both have, of
 * the correlation of their overlapping two-minute moves. So no wild day outweighs the others, and a new listing is not
 * taken for an uncorrelated one. The matrix is then made positive definite, if it is not.
 */
public final class RealisedCorrelations {
    private static final double SMALLEST_EIGENVALUE = 1e-4;
    private static final int FEWEST_MINUTES = 10;

    private final Map<String, Integer> places = new HashMap<>();
    private final Products days;
    private final Correlations matrix;

    /** A stock that has no day with enough moves is left out. */
    RealisedCorrelations(RecentDays recent, List<String> wanted) {
        Predicate<Minutes> isUsable = day -> day.end() - day.first() >= FEWEST_MINUTES && length(day) > 0;
        List<String> symbols = recent.withMinutes(wanted, isUsable);
        symbols.forEach(symbol -> places.put(symbol, places.size()));
        Products products = new Products(symbols.size());
        days = new Products(symbols.size());
        for (List<Minutes> day : recent.minutes(symbols, isUsable)) {
            double[] weights = day.stream()
                    .mapToDouble(stock -> length(stock) > 0 ? 1 / length(stock) : 0)
                    .toArray();
            days.add(Arrays.stream(weights).map(Math::signum).toArray());
            Minutes.spanOf(day)
                    .forEach(minute -> products.add(IntStream.range(0, weights.length)
                            .mapToDouble(i -> weights[i] * move(day.get(i), minute))
                            .toArray()));
        }
        Correlations means =
                new Correlations(symbols.size(), (i, j) -> products.get(i, j) / Math.max(1, days.get(i, j)));
        matrix = symbols.size() < 2 ? means : means.withEigenvaluesAbove(SMALLEST_EIGENVALUE);
    }

    public boolean has(String symbol) {
        return places.containsKey(symbol);
    }

    public double between(String first, String second) {
        return matrix.get(place(first), place(second));
    }

    /** The days that both stocks have. */
    public long days(String first, String second) {
        return Math.round(days.get(place(first), place(second)));
    }

    private int place(String symbol) {
        return Objects.requireNonNull(places.get(symbol));
    }

    private static double move(Minutes stock, long minute) {
        return stock.has(minute) ? stock.move(minute - 1) + stock.move(minute) : 0;
    }

    private static double length(Minutes stock) {
        return Math.sqrt(LongStream.range(stock.first(), stock.end())
                .mapToDouble(minute -> move(stock, minute) * move(stock, minute))
                .sum());
    }
}
