package dev.fairtick.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.Markets;
import dev.fairtick.PlainQuotes;
import dev.fairtick.Slow;
import dev.fairtick.book.Side;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.BestQuoteMarket;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookPath;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import dev.fairtick.simulation.Simulator;
import dev.fairtick.simulation.top.BestQuoteStock;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutionTest {
    private static final Orders PAPER = new Orders(List.of(500L, 300L), List.of(Side.ASK, Side.ASK), 600, 20);

    /** The reference values are from an independent program with 20,000 paths, rounded to three digits. */
    @Slow
    @ParameterizedTest
    @CsvSource({"1, 0.212, 0.123, 0.199, 98.0, 14.5, 3.4", "2, 0.152, 0.119, 0.189, 48.0, 13.4, 4.1"})
    void thePapersExperimentsGiveTheReferenceValues(
            double refill, double cost, double lowSd, double highSd, double at0, double at60, double at120) {
        BookStock first = Markets.threePiles("A", 2, refill);
        Liquidation liquidation = new Liquidation(
                withoutJumps(Markets.books(0, first, Markets.threePiles("B", 1, refill))),
                List.of(Correlations.uniform(2, -0.8), Correlations.uniform(2, 0.8)),
                PAPER,
                List.of(new Liquidation.Entrant("equal", market -> Schedule.equalSlices(PAPER), true)));

        Costs[][] costs = liquidation.run(seeds(1000));
        Moments[] curve = new Impact(
                        withoutJumps(Markets.books(0, first)), 0, Side.ASK, List.of(100L), List.of(0.0, 60.0, 120.0))
                .run(seeds(3000))[0][0];

        for (int scenario = 0; scenario < 2; scenario++) {
            Costs own = costs[scenario][0];
            assertThat(own.moments().mean())
                    .isCloseTo(cost, within(4 * own.moments().stdError()));
            assertThat(own.moments().sd())
                    .isCloseTo(
                            scenario == 0 ? lowSd : highSd,
                            within(4 * own.histogram().stdErrorOfSd()));
        }
        List<Double> expected = List.of(at0, at60, at120);
        IntStream.range(0, 3)
                .forEach(n ->
                        assertThat(curve[n].mean()).isCloseTo(expected.get(n), within(0.05 + 4 * curve[n].stdError())));
    }

    @Test
    void impactDecaysToThePermanentLevelAndCrossesOnlyWhereItIsTold() {
        BookMarket market = Markets.books(
                0.5, Markets.threePiles("A", 2, 1), Markets.threePiles("B", 1, 1), Markets.threePiles("C", 1, 1));
        List<Double> none = List.of(0.0, 0.0, 0.0);
        List<Double> times = List.of(0.0, 10.0, 20.0, 30.0, 500.0);
        Impact permanent = new Impact(
                new Venue(market, List.of(List.of(0.2, 0.1, 0.0), none, none)), 0, Side.BID, List.of(50L), times);

        Moments[][] with = permanent.run(seeds(300))[0];
        Moments[][] without = new Impact(withoutJumps(market), 0, Side.BID, List.of(50L), times).run(seeds(300))[0];

        assertThat(without[0][4].mean()).isCloseTo(0, within(4 * without[0][4].stdError()));
        assertThat(with[0][4].mean()).isCloseTo(-10, within(4 * with[0][4].stdError()));
        assertThat(with[1][4].mean()).isCloseTo(-5, within(4 * with[1][4].stdError()));
        assertThat(List.of(with[2][4].mean(), with[2][4].sd(), without[1][4].sd()))
                .containsOnly(0.0);
        assertThat(permanent.halfLife(with[0], 50, 0)).isBetween(10.0, 30.0);
    }

    /** With refills of one share and no events, the k-th share bought has a price that is known. */
    @Property(tries = 60, seed = "6")
    void everyShareIsFilledAndPaidForOnce(
            @ForAll @IntRange(min = 1, max = 900) int shares,
            @ForAll @IntRange(min = 1, max = 40) int slices,
            @ForAll boolean buys) {
        BookMarket still = Markets.books(0, Markets.book("A", 1, 1, Markets.unitOrders(Law.constant(1), 0), Map.of()));
        Orders orders = new Orders(List.of((long) shares), List.of(buys ? Side.ASK : Side.BID), 70, slices);

        for (Strategy strategy : List.of(
                Schedule.equalSlices(orders),
                AlmgrenChriss.schedule(still, orders, 1),
                new Reactive(),
                (now, stock) -> now.remaining(stock) / 7)) {
            List<Fill> fills = new Episode(withoutJumps(still), orders, new BookPath(still, 1)).trade("any", strategy);

            assertThat(fills.stream().mapToLong(Fill::shares).sum()).isEqualTo(shares);
            assertThat(fills.stream()
                            .mapToDouble(fill -> fill.shares() * fill.price())
                            .sum())
                    .isCloseTo(shares * (100.005 + (buys ? 0.005 : -0.005) * shares), within(1e-6));
        }
    }

    @Test
    void theControlVariateKeepsTheMeanCostAndCutsItsError() {
        BestQuoteStock stock = PlainQuotes.stock("A", PlainQuotes.observe(2000, 1));
        Venue venue = new Venue(
                new BestQuoteMarket(List.of(stock), Correlations.uniform(1, 0), 0.25), List.of(List.of(0.002)));
        Orders orders = new Orders(List.of(3000L), List.of(Side.BID), 300, 5);
        Costs costs = new Liquidation(
                        venue,
                        List.of(Correlations.uniform(1, 0)),
                        orders,
                        List.of(new Liquidation.Entrant("reactive", market -> new Reactive(), false)))
                .run(seeds(1500))[0][0];
        Measurement plain = costs.inTicks.measurement(false);
        Measurement controlled = costs.inTicks.measurement(true);

        assertThat(controlled.mean())
                .as("the sale's own permanent impact is no luck")
                .isGreaterThan(2);
        assertThat(controlled.mean()).isCloseTo(plain.mean(), within(4 * plain.stdError()));
        assertThat(controlled.stdError()).isLessThan(plain.stdError() / 3);
    }

    @Test
    void theFitsErrorIsTheSpreadOfTheDrawsWithoutTheirOwnNoise() {
        Random random = new Random(1);
        DoubleUnaryOperator found = spread -> Math.sqrt(IntStream.range(0, 500)
                .mapToObj(n -> Stream.generate(() -> new Measurement(Math.hypot(spread, 1) * random.nextGaussian(), 1))
                        .limit(20)
                        .toList())
                .mapToDouble(draws ->
                        Math.pow(new Measurement(0, 0).withFitError(draws).fitStdError(), 2))
                .average()
                .orElseThrow());

        assertThat(found.applyAsDouble(2)).isCloseTo(2, withinPercentage(4));
        assertThat(found.applyAsDouble(0)).as("unresolved, it errs wide").isBetween(0.3, 0.7);
        assertThat(new Measurement(5, 0.3, 0.4).high()).isCloseTo(5 + Math.hypot(0.588, 0.892), within(1e-12));
    }

    @Test
    void aHistogramInPartsAgreesWithTheSortedSample() {
        double[] sample =
                new Random(3).doubles(50_000).map(u -> -Math.log(u) - 1).toArray();
        Histogram whole = new Histogram();
        Moments moments = new Moments();
        for (int part = 0; part < 50; part++) {
            Histogram histogram = new Histogram();
            Moments own = new Moments();
            Arrays.stream(sample, 1000 * part, 1000 * (part + 1)).peek(own::add).forEach(histogram::add);
            whole.add(histogram);
            moments.add(own);
        }
        Arrays.sort(sample);

        assertThat(whole.quantile(0.95)).isCloseTo(sample[47_500], within(0.016));
        assertThat(whole.meanAbove(0.95))
                .isCloseTo(Arrays.stream(sample, 47_500, 50_000).average().orElseThrow(), within(1e-3));
        assertThat(whole.coarse(80).stream().mapToLong(Histogram.Bin::count).sum())
                .isEqualTo(50_000);
        assertThat(moments.sd())
                .isCloseTo(
                        Math.sqrt(Arrays.stream(sample)
                                        .map(x -> Math.pow(x - moments.mean(), 2))
                                        .sum()
                                / 49_999),
                        within(1e-12));
        assertThat(whole.stdErrorOfSd()).isCloseTo(Math.sqrt(2.0 / 50_000), withinPercentage(15));
    }

    private static LongStream seeds(int paths) {
        return LongStream.range(0, paths).map(path -> Simulator.seed(1, path));
    }

    private static Venue withoutJumps(BookMarket market) {
        int size = market.stocks().size();
        return new Venue(market, Collections.nCopies(size, Collections.nCopies(size, 0.0)));
    }
}
