package dev.fairtick.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.Markets;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import org.junit.jupiter.api.Test;

class ForwardFilterTest {
    private static final Model MODEL = Markets.IMBALANCE.describe();
    private static final double[] STEEP = {-6.5, -2.8, -8.6, 0.6};
    private static final Tape DAY =
            Markets.simulate(Markets.single(STEEP), 600, 1).tapes().get(0);

    @Test
    void aJumpOfFiftyTicksIsReportedAndLeavesAnHonestBand() {
        Tape.Builder builder = new Tape.Builder(0, 1, 0);
        int jumpRow = DAY.rows() / 2;
        int up = MODEL.events().get(0).move() > 0 ? 0 : 1;
        for (int row = 0; row < DAY.rows(); row++) {
            builder.add(DAY.end(row), DAY.price(row) + (row > jumpRow ? 50 : 0), DAY.event(row), DAY.signal(0, row));
            for (int tick = 0; row == jumpRow && tick < 50; tick++) {
                builder.add(DAY.end(row), DAY.price(row + 1) + tick, up, 0);
            }
        }

        ForwardFilter filter = new ForwardFilter(MODEL, builder.build(), STEEP, 0.05, KernelChoice.VECTOR);

        assertThat(filter.restarts()).containsExactly(new double[] {DAY.end(jumpRow)}, within(1e-9));
        assertThat(filter.logLikelihood()).isNaN();
        assertThat(filter.points().stream().filter(point -> point.time() > DAY.end(jumpRow)))
                .isNotEmpty()
                .allSatisfy(point -> {
                    assertThat(point.sd()).isGreaterThan(0.2);
                    assertThat(point.mean()).isCloseTo(point.reference(), within(6.0));
                });
    }

    @Test
    void anOrdinaryDayHasNoRestartAndItsClockChangesNothing() {
        ForwardFilter with = new ForwardFilter(MODEL, DAY, STEEP, 0.3, KernelChoice.VECTOR);
        ForwardFilter without = new ForwardFilter(MODEL, DAY, STEEP, Double.POSITIVE_INFINITY, KernelChoice.VECTOR);

        assertThat(with.restarts()).isEmpty();
        assertThat(with.logLikelihood()).isEqualTo(without.logLikelihood());
        assertThat(with.residuals()).containsExactly(without.residuals());
    }
}
