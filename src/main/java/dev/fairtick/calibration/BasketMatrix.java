package dev.fairtick.calibration;

import dev.fairtick.estimation.Estimate;
import dev.fairtick.model.Correlations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * Correlations that were fitted pair by pair can contradict each other. This makes a valid matrix of them.
 *
 * <p>If moving the doubtful pairs is enough, the sound ones stay exactly as they are. Otherwise all may move, each by
 * as little as its standard error asks, and a doubtful one as if that error were ten times as large. With some
 * hundreds of stocks the first way can run out of iterations, and the second is then taken.
 */
public final class BasketMatrix {
    /** A matrix is raised to about this smallest eigenvalue, so that it can be factorised. */
    public static final double SMALLEST_EIGENVALUE = 1e-3;

    private static final double DOUBTFUL_WEIGHT = 0.01;

    /** The standard error of a correlation that has none, and the least that one is taken to have. */
    private static final double UNKNOWN_ERROR = 1;

    private static final double LEAST_ERROR = 1e-3;

    /** A correlation as it was fitted, and whether its fit is other than {@code ok}. */
    public record Fitted(Estimate estimate, boolean doubtful) {
        /** The larger of its standard errors. */
        public double error() {
            double error = estimate.largerStdError();
            return Double.isNaN(error) ? UNKNOWN_ERROR : Math.max(LEAST_ERROR, error);
        }

        private double weight() {
            return 1 / (error() * error());
        }
    }

    private BasketMatrix() {}

    /**
     * These correlations, moved if need be so that their matrix is positive definite. If a pair of their symbols is
     * missing there is no matrix, and nothing is moved.
     */
    public static Map<SymbolPair, Double> positiveDefinite(Map<SymbolPair, Fitted> fitted) {
        Map<SymbolPair, Double> values = new HashMap<>();
        fitted.forEach((pair, one) -> values.put(pair, one.estimate().value()));
        List<String> symbols = SymbolPair.symbolsOf(fitted.keySet());
        if (fitted.isEmpty() || !fitted.keySet().containsAll(SymbolPair.allOf(symbols))) {
            return values;
        }
        Fitted[][] table = new Fitted[symbols.size()][symbols.size()];
        for (int j = 0; j < symbols.size(); j++) {
            for (int i = 0; i < j; i++) {
                table[i][j] = Objects.requireNonNull(fitted.get(new SymbolPair(symbols.get(i), symbols.get(j))));
            }
        }
        Correlations matrix = mend(table, List.copyOf(fitted.values()));
        for (int j = 0; j < symbols.size(); j++) {
            for (int i = 0; i < j; i++) {
                values.put(new SymbolPair(symbols.get(i), symbols.get(j)), matrix.get(i, j));
            }
        }
        return values;
    }

    private static Correlations mend(Fitted[][] table, List<Fitted> all) {
        NearestCorrelations nearest = new NearestCorrelations(
                new Correlations(table.length, (i, j) -> table[i][j].estimate().value()), SMALLEST_EIGENVALUE);
        if (nearest.isValid()) {
            return nearest.target();
        }
        double[] doubtful = all.stream()
                .filter(Fitted::doubtful)
                .mapToDouble(Fitted::weight)
                .toArray();
        if (doubtful.length > 0 && doubtful.length < all.size()) {
            double usual = new Median().evaluate(doubtful);
            Correlations found = nearest.exactly(
                    (i, j) -> table[i][j].doubtful() ? table[i][j].weight() / usual : Double.POSITIVE_INFINITY);
            if (found != null) {
                return found;
            }
        }
        double usual = new Median()
                .evaluate(all.stream().mapToDouble(BasketMatrix::weight).toArray());
        return nearest.weighted((i, j) -> weight(table[i][j]) / usual);
    }

    private static double weight(Fitted pair) {
        return pair.weight() * (pair.doubtful() ? DOUBTFUL_WEIGHT : 1);
    }
}
