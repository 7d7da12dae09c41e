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

        double[] fitted = new RidgeRegression(rows, targets).linear();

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
        assertThat(new RidgeRegression(rows, targets).linear()[0]).isBetween(0.0, 0.05);
    }

    @Test
    void theLogisticFitFindsTheTruthAndIsTheStationaryPointOfItsLoss() {
        double[] rises = Arrays.stream(rows)
                .mapToDouble(row -> random.nextDouble() < 1 / (1 + Math.exp(0.005 * row[1] - row[0])) ? 1 : 0)
                .toArray();
        RidgeRegression regression = new RidgeRegression(rows, rises);

        assertThat(regression.logistic()[0]).isCloseTo(1, within(0.07));
        assertThat(regression.logistic()[1]).isCloseTo(-0.005, within(0.0006));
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

        assertThat(new RidgeRegression(rows, rises).logistic()[0]).isBetween(5.0, 100.0);
    }
}
