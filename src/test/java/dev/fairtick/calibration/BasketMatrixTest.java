package dev.fairtick.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.estimation.Estimate;
import dev.fairtick.model.Correlations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BasketMatrixTest {
    private static final SymbolPair AB = new SymbolPair("A", "B");
    private static final SymbolPair AC = new SymbolPair("A", "C");
    private static final SymbolPair BC = new SymbolPair("B", "C");

    /** With two correlations of 0.9, the third is at least 2 * 0.9^2 - 1. */
    @Test
    void aDoubtfulPairMovesAloneAndNoFurtherThanItMust() {
        Map<SymbolPair, Double> moved = BasketMatrix.positiveDefinite(
                Map.of(AB, fitted(0.9, 0.05, false), AC, fitted(0.9, 0.05, false), BC, fitted(-0.5, 0.01, true)));

        assertThat(moved).containsEntry(AB, 0.9).containsEntry(AC, 0.9);
        assertThat(moved.get(BC)).isBetween(0.62, 0.625);
    }

    /** The example of Higham, "Computing the nearest correlation matrix" (2002). */
    @Test
    void equalErrorsGiveTheNearestMatrix() {
        Map<SymbolPair, Double> moved = BasketMatrix.positiveDefinite(
                Map.of(AB, fitted(1, 0.1, false), AC, fitted(0, 0.1, false), BC, fitted(1, 0.1, false)));

        assertThat(moved.get(AB)).isCloseTo(0.7607, within(0.002));
        assertThat(moved.get(AC)).isCloseTo(0.1573, within(0.002));
    }

    @Test
    void amongSoundPairsTheVagueOneMovesMost() {
        Map<SymbolPair, Double> moved = BasketMatrix.positiveDefinite(
                Map.of(AB, fitted(0.9, 0.01, false), AC, fitted(0.9, 0.01, false), BC, fitted(0.3, 0.2, false)));

        assertThat(moved.get(AB)).isCloseTo(0.9, within(0.003));
        assertThat(moved.get(BC)).isGreaterThan(0.6);
    }

    @Property(tries = 30, seed = "1")
    void anyPairsBecomeAValidMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> symbols =
                IntStream.range(0, 3 + random.nextInt(6)).mapToObj(n -> "S" + n).toList();
        Map<SymbolPair, BasketMatrix.Fitted> pairs = new HashMap<>();
        SymbolPair.allOf(symbols)
                .forEach(pair -> pairs.put(
                        pair,
                        fitted(1.98 * random.nextDouble() - 0.99, 0.3 * random.nextDouble(), random.nextBoolean())));

        Map<SymbolPair, Double> moved = BasketMatrix.positiveDefinite(pairs);

        assertThat(new Correlations(symbols.size(), (i, j) -> moved.get(new SymbolPair(symbols.get(i), symbols.get(j))))
                        .isPositiveDefinite())
                .isTrue();
    }

    private static BasketMatrix.Fitted fitted(double value, double error, boolean doubtful) {
        return new BasketMatrix.Fitted(new Estimate(value, error), doubtful);
    }
}
