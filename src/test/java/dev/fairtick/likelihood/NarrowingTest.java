package dev.fairtick.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.Markets;
import dev.fairtick.likelihood.cells.Blocks;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lattice that keeps to where the price was last seen, against one that looks everywhere. */
class NarrowingTest {
    private static final Model MODEL = Markets.IMBALANCE.describe();

    @ParameterizedTest
    @CsvSource({"-2.5, -0.8, -3, 1.3", "-6.5, -2.8, -8.6, 0.6", "-27.6, -3.5, -32.6, 0.217", "0.7, -0.02, -1, 3"})
    void givesTheSameValueAndGradientEvenWhenThePriceIsNowSeenElsewhere(
            double intercept, double efficient, double imbalance, double volatility) {
        double[] truth = {intercept, efficient, imbalance, volatility};
        double[] calm = {intercept, 1.4 * efficient, imbalance, volatility / 1.5};
        Tape tape = Markets.simulate(Markets.single(truth), 3000, 1).tapes().get(0);
        LatticeLikelihood narrow = LatticeLikelihood.narrowing(
                MODEL, tape, truth, KernelChoice.VECTOR, Budget.unlimited(), Blocks.of(List.of(tape), 5));
        LatticeLikelihood wide = LatticeLikelihood.coarse(MODEL, tape, truth, KernelChoice.VECTOR, Budget.unlimited());

        for (double[] at : List.of(calm, calm, truth, truth)) {
            double[] gradient = new double[4];
            double[] expected = new double[4];
            double value = narrow.valueAndGradient(at, gradient);

            assertThat(value).isCloseTo(wide.valueAndGradient(at, expected), within(0.1));
            assertThat(Arrays.stream(narrow.lastBlocks()).sum()).isCloseTo(value, within(1e-6));
            for (int i = 0; i < 4; i++) {
                // A standard error is over a hundredth of each parameter, so this is under 0.02 nats across one.
                assertThat(gradient[i] * at[i]).isCloseTo(expected[i] * at[i], within(2.0));
            }
        }
    }

    /** Some 10 million points, of which the forward pass can keep 4 million at most. The rest are replayed. */
    @Test
    void theGradientOfAPassTooLongToKeepIsThatOfItsValue() {
        double[] at = {-6.5, -2.8, -8.6, 0.6};
        Tape tape = Markets.simulate(Markets.single(at), 18_000, 1).tapes().get(0);
        LatticeLikelihood lattice = LatticeLikelihood.of(MODEL, tape, at, 3, KernelChoice.VECTOR, Budget.unlimited());
        double[] gradient = new double[4];
        lattice.valueAndGradient(at, gradient);

        double step = 1e-5;
        double above = lattice.value(Arrays.stream(at).map(x -> x * (1 + step)).toArray());
        double below = lattice.value(Arrays.stream(at).map(x -> x * (1 - step)).toArray());

        double along =
                IntStream.range(0, 4).mapToDouble(i -> gradient[i] * at[i]).sum();
        assertThat(along).isCloseTo((above - below) / (2 * step), within(0.01));
    }
}
