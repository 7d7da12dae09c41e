package dev.fairtick.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.likelihood.KernelChoice;
import org.junit.jupiter.api.Test;

class FitOptionsTest {
    @Test
    void eachOptionCanBeChangedByItself() {
        FitOptions.Series series = new FitOptions.Series(8, 0.2, 3, 4);

        FitOptions options = FitOptions.defaults()
                .withEngine(FitOptions.Engine.SERIES)
                .withKernel(KernelChoice.SCALAR)
                .withMinEvents(5)
                .withBudget(6)
                .withTolerance(7)
                .withSeries(series);

        assertThat(options).isEqualTo(new FitOptions(FitOptions.Engine.SERIES, KernelChoice.SCALAR, 5, 6, 7, series));
    }
}
