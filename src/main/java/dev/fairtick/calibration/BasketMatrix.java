package dev.fairtick.calibration;

import dev.fairtick.model.Correlations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Correlations that were fitted pair by pair can contradict each other. This makes a valid matrix of them. */
public final class BasketMatrix {
    /** A matrix is raised to about this smallest eigenvalue, so that it can be factorised. */
    public static final double SMALLEST_EIGENVALUE = 1e-3;

    private BasketMatrix() {}

    /**
     * These correlations, moved if need be so that their matrix is positive definite. If a pair of their symbols is
     * missing there is no matrix, and nothing is moved.
     */
    public static Map<SymbolPair, Double> positiveDefinite(Map<SymbolPair, Double> fitted) {
        List<String> symbols = SymbolPair.symbolsOf(fitted.keySet());
        if (fitted.isEmpty() || !fitted.keySet().containsAll(SymbolPair.allOf(symbols))) {
            return fitted;
        }
        Correlations matrix = new Correlations(
                        symbols.size(),
                        (i, j) -> Objects.requireNonNull(fitted.get(new SymbolPair(symbols.get(i), symbols.get(j)))))
                .withEigenvaluesAbove(SMALLEST_EIGENVALUE);
        Map<SymbolPair, Double> adjusted = new HashMap<>();
        for (int j = 0; j < symbols.size(); j++) {
            for (int i = 0; i < j; i++) {
                adjusted.put(new SymbolPair(symbols.get(i), symbols.get(j)), matrix.get(i, j));
            }
        }
        return adjusted;
    }
}
