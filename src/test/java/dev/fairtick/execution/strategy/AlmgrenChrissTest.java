package dev.fairtick.execution.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.Markets;
import dev.fairtick.book.Side;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.Trader;
import dev.fairtick.execution.day.Conditions;
import dev.fairtick.execution.day.Timetable;
import dev.fairtick.execution.experiment.Episode;
import dev.fairtick.execution.impact.Footprint;
import dev.fairtick.execution.impact.ImpactLaw;
import dev.fairtick.execution.impact.LinearLaw;
import dev.fairtick.execution.impact.SquareRootLaw;
import dev.fairtick.execution.venue.SimulatedExchange;
import dev.fairtick.execution.venue.Terms;
import dev.fairtick.execution.venue.Venue;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class AlmgrenChrissTest {
    private static final BookMarket MARKET =
            Markets.books(0.9, Markets.threePiles("A", 2, 2), Markets.threePiles("B", 1, 1));

    /** The objective is convex, so a schedule that no transfer between two slices improves is the best there is. */
    @Property(tries = 40, seed = "13")
    void noFeasibleChangeLowersTheObjective(
            @ForAll @IntRange(max = 60) int thousands,
            @ForAll boolean sells,
            @ForAll @IntRange(min = -5, max = -1) int power) {
        ParentOrders orders = new ParentOrders(
                List.of(500_000.0, 10_000.0 * thousands), List.of(Side.ASK, sells ? Side.BID : Side.ASK), 600, 8);
        double aversion = Math.pow(10, power);
        double[][] trades = trades(orders, AlmgrenChriss.schedule(Outlook.of(Venue.of(MARKET)), orders, aversion));

        assertThat(Arrays.stream(trades).flatMapToDouble(Arrays::stream)).allMatch(shares -> shares >= 0);
        assertThat(StatUtils.sum(trades[1])).isEqualTo(10_000.0 * thousands);
        assertNoTransferImproves(trades, other -> objective(other, sells, aversion));
    }

    /** Here the objective is written out again, with the shifts that a footprint gives, slice by slice. */
    @Property(tries = 12, seed = "14")
    void underLastingImpactAndAProfileNoFeasibleChangeLowersTheObjective(
            @ForAll long seed, @ForAll boolean isLinear, @ForAll boolean sells) {
        Random random = new Random(seed);
        ParentOrders orders = new ParentOrders(
                List.of(500_000.0, 300_000.0), List.of(Side.ASK, sells ? Side.BID : Side.ASK), 7200, 8);
        ImpactLaw law = isLinear
                ? new LinearLaw(List.of(List.of(2e-5, 1e-5), List.of(1e-5, 3e-5)), 3000)
                : new SquareRootLaw(List.of(
                        new SquareRootLaw.Stock(40, 8e6, 4e-5, 3000), new SquareRootLaw.Stock(60, 4e6, 5e-5, 9000)));
        Timetable hours = new Timetable(
                0,
                Stream.generate(() -> Stream.generate(() -> new Conditions(
                                        1,
                                        0.5 + random.nextDouble(),
                                        0.5 + random.nextDouble(),
                                        1,
                                        1 + 4 * random.nextDouble(),
                                        true))
                                .limit(24)
                                .toList())
                        .limit(2)
                        .toList());
        Outlook market = new Outlook(
                List.of(new Outlook.Stock(0.01, 0.4, 20_000), new Outlook.Stock(0.01, 0.3, 10_000)),
                Correlations.uniform(2, 0.5),
                law,
                hours);
        ToDoubleFunction<double[][]> objective = trades -> {
            Footprint footprint = new Footprint(law);
            double[] left = {500_000, 300_000};
            double[] exposed = new double[2];
            double sum = 0;
            for (int n = 0; n < 16; n++) {
                int stock = n % 2;
                double time = 900 * (n / 2);
                double shares = trades[stock][n / 2];
                int sign = stock == 1 && sells ? -1 : 1;
                Conditions now = hours.in(3 * (n / 2), stock);
                sum += 0.01
                        * shares
                        * (now.spread() / 2
                                + sign * footprint.shift(stock, time)
                                + shares
                                        / 2
                                        * Math.max(
                                                1 / (market.stocks().get(stock).sharesPerTick() * now.queue()),
                                                law.slope(stock, stock, new double[2])));
                footprint.charge(new Footprint.Push(time, stock, sign * shares, 0, false));
                left[stock] -= shares;
                exposed[stock] = sign
                        * left[stock]
                        * 0.01
                        * market.stocks().get(stock).volatility()
                        * Math.sqrt(IntStream.range(3 * (n / 2), 3 * (n / 2) + 3)
                                        .mapToDouble(
                                                k -> Math.pow(hours.in(k, stock).volatility(), 2))
                                        .sum()
                                / 3);
                sum += stock
                        * 2e-6
                        * 900
                        * (exposed[0] * exposed[0] + exposed[0] * exposed[1] + exposed[1] * exposed[1]);
            }
            return sum;
        };

        double[][] trades = trades(orders, AlmgrenChriss.schedule(market, orders, 2e-6));

        assertNoTransferImproves(trades, objective);
    }

    private static void assertNoTransferImproves(double[][] trades, ToDoubleFunction<double[][]> objective) {
        for (int move = 0; move < 2 * 64; move++) {
            double[][] moved = {trades[0].clone(), trades[1].clone()};
            int from = move / 8 % 8;
            moved[move / 64][from] -= 200;
            moved[move / 64][move % 8] += 200;
            if (moved[move / 64][from] >= 0) {
                assertThat(objective.applyAsDouble(moved)).isGreaterThanOrEqualTo(objective.applyAsDouble(trades));
            }
        }
    }

    @Test
    void aStockThatIsNotTradedHedgesNothingAndNoAversionGivesEqualSlices() {
        ParentOrders both = new ParentOrders(List.of(1000.0, 0.0), List.of(Side.ASK, Side.ASK), 600, 10);
        BookMarket apart = MARKET.with(Correlations.uniform(2, 0));

        assertThat(trades(both, AlmgrenChriss.schedule(Outlook.of(Venue.of(MARKET)), both, 0.01)))
                .isDeepEqualTo(trades(both, AlmgrenChriss.schedule(Outlook.of(Venue.of(apart)), both, 0.01)));
        assertThat(trades(both, AlmgrenChriss.schedule(Outlook.of(Venue.of(MARKET)), both, 0)))
                .isDeepEqualTo(trades(both, Schedule.equalSlices(both)));
    }

    @Test
    void theUsualAversionGivesOneScheduleInAnyCurrency() {
        BookStock stock = MARKET.stocks().get(0);
        ParentOrders orders = new ParentOrders(List.of(1000.0), List.of(Side.ASK), 600, 10);
        List<double[][]> schedules = Stream.of(0.01, 500.0)
                .map(tick -> Markets.books(
                        0, new BookStock("A", tick, 1e4 * tick, stock.model(), stock.coefficients(), stock.sizes())))
                .map(market -> trades(
                        orders,
                        AlmgrenChriss.schedule(
                                Outlook.of(Venue.of(market)),
                                orders,
                                AlmgrenChriss.usualRiskAversion(Outlook.of(Venue.of(market)), orders))))
                .toList();

        assertThat(schedules.get(0)).isDeepEqualTo(schedules.get(1));
        assertThat(schedules.get(0)[0][0]).isBetween(101.0, 200.0);
    }

    private static double[][] trades(ParentOrders orders, Trader trader) {
        double[][] trades = new double[orders.quantities().size()][orders.slices()];
        SimulatedExchange exchange = new SimulatedExchange(Venue.of(Markets.books(
                0,
                Stream.of("A", "B")
                        .map(symbol ->
                                Markets.book(symbol, 1, 1, Markets.unitOrders(Law.constant(1_000_000), 0), Map.of()))
                        .toArray(BookStock[]::new))));
        exchange.restart(1);
        for (Fill fill : new Episode(exchange, orders, Terms.FREE)
                .run("any", trader)
                .situation()
                .fills()) {
            trades[fill.stock()][orders.sliceAt(fill.time())] += fill.size();
        }
        return trades;
    }

    private static double objective(double[][] trades, boolean sells, double aversion) {
        double first = StatUtils.sum(trades[0]);
        double second = StatUtils.sum(trades[1]);
        double sum = 0;
        for (int n = 0; n < 8; n++) {
            first -= trades[0][n];
            second -= trades[1][n];
            double a = 0.02 * first;
            double b = (sells ? -0.01 : 0.01) * second;
            sum += 0.01 / 4 * trades[0][n] * trades[0][n]
                    + 0.01 / 2 * trades[1][n] * trades[1][n]
                    + aversion * 75 * (a * a + 1.8 * a * b + b * b);
        }
        return sum;
    }
}
