package dev.fairtick.execution.impact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.Markets;
import dev.fairtick.book.Side;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.day.UsualDay;
import dev.fairtick.execution.experiment.Draws;
import dev.fairtick.execution.experiment.Liquidation;
import dev.fairtick.execution.experiment.Provenance;
import dev.fairtick.execution.experiment.StrategyCost;
import dev.fairtick.execution.strategy.Entrant;
import dev.fairtick.execution.venue.Venue;
import dev.fairtick.simulation.Law;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpactLawTest {
    /** A daily volatility of 60 ticks and volume of 8 million, with the usual coefficient and decay. */
    private static final SquareRootLaw.Stock STOCK = new SquareRootLaw.Stock(0.7 * 60, 8e6, 2e-4, 11_700);

    /** The figures are from an independent program. */
    @ParameterizedTest
    @CsvSource({
        "0.001, 600, 0.503",
        "0.001, 3600, 0.475",
        "0.001, 23400, 0.337",
        "0.01, 600, 2.294",
        "0.01, 3600, 2.193",
        "0.01, 23400, 1.688",
        "0.05, 600, 5.693",
        "0.05, 3600, 5.465",
        "0.05, 23400, 4.317"
    })
    void theFormulaAndTheSimulatorGiveTheReferenceImpact(double share, double seconds, double ticks) {
        ImpactLaw law = new SquareRootLaw(List.of(STOCK));
        Venue still = Venue.of(
                Markets.books(0, Markets.book("A", 1, 1, Markets.unitOrders(Law.constant(1_000_000), 0), Map.of())));
        Liquidation liquidation = new Liquidation(
                new Venue(
                        still.market(),
                        still.jumps(),
                        new LastingImpact(ImpactOptions.NONE, List.of(), law),
                        still.placement()),
                List.of(still.market().correlations()),
                new ParentOrders(List.of(share * 8e6), List.of(Side.BID), seconds, 400),
                List.of(Entrant.named("equal-slices", 0, 0)));

        StrategyCost cost = StrategyCost.of(
                        liquidation, Provenance.SETTINGS, liquidation.run(LongStream.of(1, 2)), Draws.none())
                .get(0);

        assertThat(law.meanAtEvenPace(0, share * 8e6, seconds)).isCloseTo(ticks, within(6e-4));
        assertThat(cost.ticks() - 0.5).isCloseTo(ticks, withinPercentage(1));
        assertThat(cost.parts().lasting() / cost.parts().spread()).isCloseTo(2 * (cost.ticks() - 0.5), within(1e-9));
        assertThat(cost.parts().book()).isCloseTo(0, within(1e-9));
        assertThat(cost.parts().lowImpact() - cost.parts().spread())
                .isCloseTo(
                        cost.inBasisPoints(0.01 * law.times(0.5).meanAtEvenPace(0, share * 8e6, seconds)),
                        withinPercentage(1));
    }

    @Property(tries = 200, seed = "1")
    void theClosedFormsAgreeWithSumsAndDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        ImpactLaw law = law(random, new double[] {0.01, 0.25, 5});
        double[] loads = random.doubles(3).map(u -> 1e5 * (u - 0.5)).toArray();
        double shares = Math.pow(10, 1 + 4 * random.nextDouble());
        double seconds = Math.pow(10, 5 * random.nextDouble());
        ToDoubleBiFunction<Integer, Double> shiftAfter = (traded, more) -> law.shift(
                0,
                IntStream.range(0, 3)
                        .mapToDouble(i -> loads[i] + (i == traded ? more : 0))
                        .toArray());
        DoubleUnaryOperator load = time -> shares
                / seconds
                * (Double.isInfinite(law.decay(0)) ? time : -law.decay(0) * Math.expm1(-time / law.decay(0)));

        assertThat(law.charge(0, loads, -shares))
                .isCloseTo(-shares * mean(u -> shiftAfter.applyAsDouble(0, -u * shares)), within(1e-5 * shares));
        assertThat(law.meanAtEvenPace(0, shares, seconds))
                .isCloseTo(
                        mean(u -> law.shift(0, new double[] {load.applyAsDouble(u * seconds), 0, 0})),
                        withinPercentage(0.01));
        IntStream.range(0, 3)
                .forEach(traded -> assertThat(law.slope(0, traded, loads))
                        .isCloseTo(
                                shiftAfter.applyAsDouble(traded, 0.5) - shiftAfter.applyAsDouble(traded, -0.5),
                                within(1e-9)));
    }

    /** The book's own walk is a cost whatever the law, so what is left must not be a gain. */
    @Property(tries = 2000, seed = "2")
    void noRoundTripProfitsFromImpact(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int stocks) {
        Random random = new Random(seed);
        double[] ticks = Arrays.copyOf(new double[] {0.01, 0.25, 5}, stocks);
        Footprint footprint = new Footprint(law(random, ticks));
        double[] held = new double[stocks];
        int trades = 1 + random.nextInt(12);
        double paid = 0;
        double time = 0;

        for (int n = 0; n < trades + stocks; n++) {
            int stock = n < trades ? random.nextInt(stocks) : n - trades;
            double shares = n < trades ? Math.pow(10, 6 * random.nextDouble()) * random.nextGaussian() : -held[stock];
            double walk = random.nextBoolean() ? 0 : 3 * random.nextDouble() * Math.abs(shares);
            time += random.nextBoolean() ? 0 : Math.pow(10, 4 * random.nextDouble());
            held[stock] += shares;
            paid += ticks[stock]
                    * (walk + footprint.charge(new Footprint.Push(time, stock, shares, walk, random.nextInt(4) == 0)));
        }

        assertThat(paid).isGreaterThan(-1e-4);
    }

    private static double mean(DoubleUnaryOperator onUnitInterval) {
        return IntStream.range(0, 20_000)
                .mapToDouble(n -> onUnitInterval.applyAsDouble((n + 0.5) / 20_000))
                .average()
                .orElseThrow();
    }

    private static ImpactLaw law(Random random, double[] ticks) {
        double decay = Math.pow(10, 2 + 3 * random.nextDouble());
        if (random.nextBoolean()) {
            return new SquareRootLaw(Arrays.stream(ticks)
                    .mapToObj(tick -> new SquareRootLaw.Stock(
                            5 + 50 * random.nextDouble(), 8e6, 1e-4 * (1 + random.nextDouble()), decay))
                    .toList());
        }
        double[][] root = Arrays.stream(ticks)
                .mapToObj(tick ->
                        random.doubles(ticks.length).map(u -> 1e-3 * (u - 0.4)).toArray())
                .toArray(double[][]::new);
        return LastingImpact.kyle(
                        new ImpactOptions(
                                ImpactOptions.Model.KYLE,
                                Double.NaN,
                                random.nextBoolean() ? decay : Double.NaN,
                                new TreeMap<>(),
                                Double.NaN),
                        Arrays.stream(ticks)
                                .mapToObj(tick -> new ImpactInputs("A", tick, UsualDay.UNKNOWN, 1, 1))
                                .toList(),
                        (i, j) -> MathArrays.linearCombination(root[i], root[j]))
                .law();
    }
}
