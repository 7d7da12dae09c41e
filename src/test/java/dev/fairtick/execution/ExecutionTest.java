package dev.fairtick.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.Markets;
import dev.fairtick.book.Side;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookPath;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import dev.fairtick.simulation.Simulator;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutionTest {
    private static final Orders PAPER = new Orders(List.of(500L, 300L), List.of(Side.ASK, Side.ASK), 600, 20);

    /** The reference values are from a separate prototype with 20,000 paths, rounded to three digits. */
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

        Liquidation.Costs[][] costs = liquidation.run(seeds(1000));
        Moments[] curve = new Impact(
                        withoutJumps(Markets.books(0, first)), 0, Side.ASK, List.of(100L), List.of(0.0, 60.0, 120.0))
                .run(seeds(3000))[0][0];

        for (int scenario = 0; scenario < 2; scenario++) {
            Liquidation.Costs own = costs[scenario][0];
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
        Liquidation liquidation = new Liquidation(withoutJumps(still), List.of(), orders, List.of());
        for (Strategy strategy : List.of(
                Schedule.equalSlices(orders),
                Schedule.almgrenChriss(still, orders, 1),
                new Reactive(),
                (now, stock) -> now.remaining(stock) / 7)) {
            List<Fill> fills = liquidation.trade(new BookPath(still, 1), "any", strategy);

            assertThat(fills.stream().mapToLong(Fill::shares).sum()).isEqualTo(shares);
            assertThat(fills.stream()
                            .mapToDouble(fill -> fill.shares() * fill.price())
                            .sum())
                    .isCloseTo(shares * (100.005 + (buys ? 0.005 : -0.005) * shares), within(1e-6));
        }
    }

    @Test
    void almgrenChrissIsTheMinimumOfItsObjectiveAndEvenWithoutAversion() {
        BookMarket market = Markets.books(0.3, Markets.threePiles("A", 2, 2), Markets.threePiles("B", 1, 1));
        Orders orders = new Orders(List.of(50_000L, 30_000L), List.of(Side.ASK, Side.ASK), 600, 10);
        double aversion = 0.005;

        double[][] left = holdings(market, orders, Schedule.almgrenChriss(market, orders, aversion));

        double best = objective(left, aversion);
        for (int n = 0; n < 2 * 9 * 2; n++) {
            double[][] moved = {left[0].clone(), left[1].clone()};
            moved[n % 2][1 + n / 2 % 9] += n < 18 ? 20 : -20;
            assertThat(objective(moved, aversion)).isGreaterThan(best);
        }
        assertThat(holdings(market, orders, Schedule.almgrenChriss(market, orders, 0)))
                .isDeepEqualTo(holdings(market, orders, Schedule.equalSlices(orders)));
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

    private static double[][] holdings(BookMarket market, Orders orders, Strategy strategy) {
        double[][] left = new double[2][orders.slices() + 1];
        Situation now = new Situation(market, orders, stock -> null);
        for (int slice = 0; slice < orders.slices(); slice++) {
            now.advanceTo(orders.sliceStart(slice));
            for (int stock = 0; stock < 2; stock++) {
                left[stock][slice] = now.remaining(stock);
                now.add(new Fill(now.time(), stock, strategy.shares(now, stock), 0));
            }
        }
        return left;
    }

    private static double objective(double[][] left, double aversion) {
        double sum = 0;
        for (int n = 1; n < left[0].length; n++) {
            double a = 0.02 * left[0][n];
            double b = 0.01 * left[1][n];
            sum += 0.01 / 4 * Math.pow(left[0][n - 1] - left[0][n], 2)
                    + 0.01 / 2 * Math.pow(left[1][n - 1] - left[1][n], 2)
                    + aversion * 60 * (a * a + 0.6 * a * b + b * b);
        }
        return sum;
    }

    private static LongStream seeds(int paths) {
        return LongStream.range(0, paths).map(path -> Simulator.seed(1, path));
    }

    private static Venue withoutJumps(BookMarket market) {
        int size = market.stocks().size();
        return new Venue(market, Collections.nCopies(size, Collections.nCopies(size, 0.0)));
    }
}
