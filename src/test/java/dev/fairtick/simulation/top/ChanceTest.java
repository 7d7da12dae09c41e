package dev.fairtick.simulation.top;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChanceTest {
    /** Fits and simulated lakes of one seed would otherwise change. */
    @Property(tries = 50, seed = "1")
    void itHasTheNumbersOfTheJdksGenerator(@ForAll long seed) {
        Chance chance = new Chance();
        chance.nextLong();
        chance.restart(seed);

        assertThat(draws(chance)).isEqualTo(draws(new SplittableRandom(seed)));
    }

    private static List<?> draws(RandomGenerator random) {
        return Stream.generate(() -> List.of(random.nextDouble(), random.nextBoolean(), random.nextExponential()))
                .limit(100)
                .toList();
    }
}
