package dev.fairtick.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResidualsTest {
    /** Exact quantiles, with their probabilities squeezed so that the distance is known. */
    @ParameterizedTest
    @CsvSource({"0.0136, 0.049485", "0.0100, 0.269999", "0.0249, 8.235e-6", "0.0600, 1.0760e-31"})
    void theDistanceAndItsPValueAreKolmogorovs(double distance, double pValue) {
        int count = 10_000;
        Residuals residuals = new Residuals(IntStream.rangeClosed(1, count)
                .mapToDouble(n -> -Math.log1p(-(1 - distance) * n / count))
                .toArray());

        assertThat(residuals.distance()).isCloseTo(distance, within(1e-12));
        assertThat(residuals.pValue()).isCloseTo(pValue, withinPercentage(0.05));
    }

    @Test
    void oneResidualIsEnough() {
        assertThat(new Residuals(new double[] {Math.log(4)}).distance()).isCloseTo(0.75, within(1e-15));
    }
}
