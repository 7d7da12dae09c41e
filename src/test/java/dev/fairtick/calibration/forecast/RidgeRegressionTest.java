package dev.fairtick.calibration.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RidgeRegressionTest {
    private final Random random = new Random(1);
    private final double[][] rows = Stream.generate(
                    () -> new double[] {random.nextGaussian(), 100 * random.nextGaussian(), 0})
            .limit(20_000)
            .toArray(double[][]::new);

    @Test
    void aClearSignalGetsItsLeastSquaresCoefficientsWhateverTheUnits() {
        double[] targets = Arrays.stream(rows)
                .mapToDouble(row -> 2 * row[0] - 0.01 * row[1] + random.nextGaussian())
                .toArray();
        OLSMultipleLinearRegression plain = new OLSMultipleLinearRegression();
        plain.setNoIntercept(true);
        plain.newSampleData(
                targets, Arrays.stream(rows).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new));

        double[] fitted = new RidgeRegression(rows, targets, 0).linear();

        assertThat(fitted[0]).isCloseTo(plain.estimateRegressionParameters()[0], withinPercentage(0.5));
        assertThat(fitted[1]).isCloseTo(plain.estimateRegressionParameters()[1], withinPercentage(0.5));
        assertThat(fitted[2]).isZero();
    }

    @Test
    void aPatternThatHoldsInOneBlockOnlyIsShrunkAway() {
        double[] targets = IntStream.range(0, rows.length)
                .mapToDouble(n -> (n < 2000 ? 10 : -0.1) * rows[n][0])
                .toArray();

        // Least squares would give 0.91.
        assertThat(new RidgeRegression(rows, targets, 0).linear()[0]).isBetween(0.0, 0.05);
    }

    @Test
    void anExemptColumnKeepsItsWeightBesideOneThatIsShrunkAway() {
        double[] targets = IntStream.range(0, rows.length)
                .mapToDouble(n -> 0.2 * rows[n][0] + (n < 2000 ? 0.1 : -0.001) * rows[n][1])
                .toArray();

        double[] fitted = new RidgeRegression(rows, targets, 1).linear();

        assertThat(fitted[0]).isCloseTo(0.2, within(0.07));
        assertThat(fitted[1]).isBetween(0.0, 0.0005);
        assertThat(new RidgeRegression(rows, targets, 0).linear()[0]).isLessThan(0.05);
    }

    @Test
    void aWildBlockCountsForLessByItsVariance() {
        // The slope is 1 in the first block and 0.1 in the rest, so the mean squares are 1, 0.01 and in all 0.109.
        double[] targets = IntStream.range(0, rows.length)
                .mapToDouble(n -> (n < 2000 ? 1 : 0.1) * rows[n][0])
                .toArray();
        double wild = 1 / 1.109;
        double calm = 9 / 0.119;

        assertThat(new RidgeRegression(rows, targets, 1).weightedLinear()[0])
                .isCloseTo((wild + 0.1 * calm) / (wild + calm), within(0.002));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2})
    void theBoundOfLogOddsThatAreTooBoldIsFoundAgain(double bound) {
        double[] logOdds = Arrays.stream(rows).mapToDouble(row -> 2 * row[0]).toArray();
        double[] rises = Arrays.stream(logOdds)
                .map(bold -> random.nextDouble() < 1 / (1 + Math.exp(-bound * Math.tanh(bold / bound))) ? 1 : 0)
                .toArray();

        assertThat(Forecaster.bestBound(logOdds, rises)).isCloseTo(bound, withinPercentage(20));
    }

    @Test
    void theLogisticFitFindsTheTruthAndIsTheStationaryPointOfItsLoss() {
        double[] rises = Arrays.stream(rows)
                .mapToDouble(row -> random.nextDouble() < 1 / (1 + Math.exp(0.005 * row[1] - row[0])) ? 1 : 0)
                .toArray();
        RidgeRegression regression = new RidgeRegression(rows, rises, 0);

        assertThat(regression.logistic().coefficients()[0]).isCloseTo(1, within(0.07));
        assertThat(regression.logistic().coefficients()[1]).isCloseTo(-0.005, within(0.0006));
        double[] b = regression.logistic(0.1);
        double slope = IntStream.range(0, rows.length)
                .mapToDouble(n -> rows[n][0]
                        * (1 / (1 + Math.exp(-b[0] * rows[n][0] - b[1] * rows[n][1]))
                                - rises[n]
                                + 0.1 * rows[n][0] * b[0]))
                .sum();
        assertThat(slope).isCloseTo(0, within(1e-6));
    }

    @Test
    void targetsThatOneColumnSeparatesGiveFiniteCoefficients() {
        double[] rises =
                Arrays.stream(rows).mapToDouble(row -> row[0] > 0 ? 1 : 0).toArray();

        assertThat(new RidgeRegression(rows, rises, 0).logistic().coefficients()[0])
                .isBetween(5.0, 100.0);
    }
}
