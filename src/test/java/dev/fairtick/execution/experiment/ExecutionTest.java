package dev.fairtick.execution.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.Markets;
import dev.fairtick.PlainQuotes;
import dev.fairtick.Slow;
import dev.fairtick.book.Side;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.Trader;
import dev.fairtick.execution.strategy.AlmgrenChriss;
import dev.fairtick.execution.strategy.Entrant;
import dev.fairtick.execution.strategy.MarketOrders;
import dev.fairtick.execution.strategy.Outlook;
import dev.fairtick.execution.strategy.Schedule;
import dev.fairtick.execution.venue.SimulatedExchange;
import dev.fairtick.execution.venue.Terms;
import dev.fairtick.execution.venue.Venue;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.BestQuoteMarket;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookPath;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import dev.fairtick.simulation.Simulator;
import dev.fairtick.simulation.Tradable;
import dev.fairtick.simulation.top.BestQuoteStock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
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
    private static final ParentOrders PAPER =
            new ParentOrders(List.of(500.0, 300.0), List.of(Side.ASK, Side.ASK), 600, 20);

    /** The reference values are from an independent program with 20,000 paths, rounded to three digits. */
    @Slow
    @ParameterizedTest
    @CsvSource({"1, 0.212, 0.123, 0.199, 98.0, 14.5, 3.4", "2, 0.152, 0.119, 0.189, 48.0, 13.4, 4.1"})
    void thePapersExperimentsGiveTheReferenceValues(
            double refill, double cost, double lowSd, double highSd, double at0, double at60, double at120) {
        BookStock first = Markets.threePiles("A", 2, refill);
        Liquidation liquidation = new Liquidation(
                Venue.of(Markets.books(0, first, Markets.threePiles("B", 1, refill))),
                List.of(Correlations.uniform(2, -0.8), Correlations.uniform(2, 0.8)),
                PAPER,
                List.of(Entrant.named("equal-slices", 0, 0)));

        Costs[][] costs = liquidation.run(seeds(1000));
        Moments[] curve = new Impact(
                        Venue.of(Markets.books(0, first)), 0, Side.ASK, List.of(100L), List.of(0.0, 60.0, 120.0))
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
        Moments[][] without = new Impact(Venue.of(market), 0, Side.BID, List.of(50L), times).run(seeds(300))[0];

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
        ParentOrders orders =
                new ParentOrders(List.of((double) shares), List.of(buys ? Side.ASK : Side.BID), 70, slices);

        for (Trader strategy : List.of(
                Schedule.equalSlices(orders),
                AlmgrenChriss.schedule(Outlook.of(Venue.of(still)), orders, 1),
                Entrant.named("reactive", 0, 0).factory().create(null),
                new MarketOrders((now, stock) -> now.remaining(stock) / 7))) {
            SimulatedExchange exchange = new SimulatedExchange(Venue.of(still));
            exchange.restart(1);
            List<Fill> fills = new Episode(exchange, orders, Terms.FREE)
                    .run("any", strategy)
                    .situation()
                    .fills();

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
        ParentOrders orders = new ParentOrders(List.of(3000.0), List.of(Side.BID), 300, 5);
        Costs costs = new Liquidation(
                        venue, List.of(Correlations.uniform(1, 0)), orders, List.of(Entrant.named("reactive", 0, 0)))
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
        // Each result has a noise of 1, and a figure that is quadratic in the draw.
        DoubleUnaryOperator found = spread -> Math.sqrt(IntStream.range(0, 2000)
                .mapToObj(n -> random.doubles(10)
                        .map(u -> 3 * spread * random.nextGaussian())
                        .flatMap(draw -> DoubleStream.of(draw, -draw, draw, -draw))
                        .mapToObj(draw -> 7 + draw + draw * draw + random.nextGaussian())
                        .toList())
                .mapToDouble(results -> Math.pow(new Draws<>(results, 3).errorOf(Double::doubleValue), 2))
                .average()
                .orElseThrow());

        assertThat(found.applyAsDouble(2)).isCloseTo(2, withinPercentage(3));
        assertThat(found.applyAsDouble(0.5)).isCloseTo(0.5, withinPercentage(3));
        assertThat(found.applyAsDouble(0))
                .as("unresolved, it errs wide by a small part of the noise of 1")
                .isBetween(0.05, 0.15);
        assertThat(new Measurement(5, 0.3, 0.4).high()).isCloseTo(5 + Math.hypot(0.588, 0.892), within(1e-12));
    }

    @Test
    void aFitWithNoErrorAddsNoneAndAFewPathsStillUseTheControl() {
        Tradable market = new BestQuoteMarket(
                List.of(PlainQuotes.stock("A", PlainQuotes.observe(2000, 1))), Correlations.uniform(1, 0), 0.25);
        Liquidation liquidation = new Liquidation(
                Venue.of(market),
                List.of(market.correlations()),
                new ParentOrders(List.of(500.0), List.of(Side.BID), 1200, 5),
                List.of(Entrant.named("equal-slices", 0, 0)));
        Costs few = liquidation.run(seeds(10))[0][0];
        Measurement many = liquidation.run(seeds(400))[0][0].inTicks.measurement(true);
        Draws<Costs[][]> same = new Draws<>(
                Stream.of(0, 0, 1, 1)
                        .map(seed -> liquidation.run(LongStream.of(seed)))
                        .toList(),
                3);

        assertThat(few.inTicks.measurement(true).stdError())
                .isLessThan(few.inTicks.measurement(false).stdError() / 4);
        assertThat(few.inTicks.measurement(true).mean())
                .isCloseTo(many.mean(), within(4 * few.inTicks.measurement(true).stdError()));
        assertThat(same.errorOf(costs -> costs[0][0].inTicks.meanLike(few.inTicks)))
                .isZero();
    }

    /** New random numbers at each step must not change the law of a path. */
    @Test
    void pairedPathsHaveTheLawOfPlainOnesAndStayCloserAfterATrade() {
        Tradable market = new BestQuoteMarket(
                List.of(PlainQuotes.stock("A", PlainQuotes.observe(2000, 1))), Correlations.uniform(1, 0), 0.25);
        List<Moments[]> found = Stream.of(BookPath.of(market, 0), BookPath.paired(market))
                .map(path -> {
                    Moments[] moments = {new Moments(), new Moments(), new Moments()};
                    seeds(1500).forEach(seed -> {
                        path.restart(seed);
                        path.advanceTo(20);
                        double alone = path.mid(0);
                        moments[0].add(path.events());
                        moments[1].add(path.stock(0).queue(Side.BID));
                        path.restart(seed);
                        path.sweep(0, Side.ASK, 30);
                        path.advanceTo(20);
                        moments[2].add(path.mid(0) - alone);
                    });
                    return moments;
                })
                .toList();

        for (int n = 0; n < 3; n++) {
            assertThat(found.get(1)[n].mean())
                    .isCloseTo(
                            found.get(0)[n].mean(),
                            within(4 * Math.hypot(found.get(0)[n].stdError(), found.get(1)[n].stdError())));
        }
        assertThat(found.get(1)[2].sd()).isLessThan(0.7 * found.get(0)[2].sd());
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
}
