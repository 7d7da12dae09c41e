package dev.fairtick.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.model.Tape;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RealisedTest {
    @Test
    void takesTwoMinuteMovesAndLeavesOutTheOneAcrossABreak() {
        Tape.Builder tape = zigzag(30, 3).open(3601);
        IntStream.range(0, 10).forEach(n -> tape.add(3721 + 120 * n, 500 + 3 * (n % 2), Tape.NO_EVENT));

        assertThat(new Realised(tape.build()).volatility()).isCloseTo(3 / Math.sqrt(120), within(1e-12));
    }

    @Test
    void aShortTapeHasShorterIntervalsAndStillPairsWithALongOne() {
        Realised brief = new Realised(zigzag(10, -2).build());

        assertThat(brief.volatility())
                .as("moves of 2 in every second minute")
                .isCloseTo(2 / Math.sqrt(120), within(1e-12));
        assertThat(brief.correlation(new Realised(zigzag(30, 3).build())).value())
                .isCloseTo(-1, within(1e-12));
    }

    /** A price that goes back and forth every two minutes, a second before each mark. */
    private static Tape.Builder zigzag(int turns, int ticks) {
        Tape.Builder tape = new Tape.Builder(0, 0, 0);
        IntStream.rangeClosed(0, turns)
                .forEach(n -> tape.add(Math.min(119 + 120 * n, 120 * turns), ticks * (n % 2), Tape.NO_EVENT));
        return tape;
    }
}
