package dev.fairtick.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.Markets;
import dev.fairtick.book.Side;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookStock;
import java.util.Arrays;
import java.util.List;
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
        Orders orders = new Orders(
                List.of(500_000L, 10_000L * thousands), List.of(Side.ASK, sells ? Side.BID : Side.ASK), 600, 8);
        double aversion = Math.pow(10, power);
        double[][] trades = trades(orders, AlmgrenChriss.schedule(MARKET, orders, aversion));
        double best = objective(trades, sells, aversion);

        assertThat(Arrays.stream(trades).flatMapToDouble(Arrays::stream)).allMatch(shares -> shares >= 0);
        assertThat(StatUtils.sum(trades[1])).isEqualTo(10_000.0 * thousands);
        for (int move = 0; move < 2 * 64; move++) {
            double[][] moved = {trades[0].clone(), trades[1].clone()};
            int from = move / 8 % 8;
            moved[move / 64][from] -= 200;
            moved[move / 64][move % 8] += 200;
            if (moved[move / 64][from] >= 0) {
                assertThat(objective(moved, sells, aversion)).isGreaterThanOrEqualTo(best);
            }
        }
    }

    @Test
    void aStockThatIsNotTradedHedgesNothingAndNoAversionGivesEqualSlices() {
        Orders both = new Orders(List.of(1000L, 0L), List.of(Side.ASK, Side.ASK), 600, 10);
        BookMarket apart = MARKET.with(Correlations.uniform(2, 0));

        assertThat(trades(both, AlmgrenChriss.schedule(MARKET, both, 0.01)))
                .isDeepEqualTo(trades(both, AlmgrenChriss.schedule(apart, both, 0.01)));
        assertThat(trades(both, AlmgrenChriss.schedule(MARKET, both, 0)))
                .isDeepEqualTo(trades(both, Schedule.equalSlices(both)));
    }

    @Test
    void theUsualAversionGivesOneScheduleInAnyCurrency() {
        BookStock stock = MARKET.stocks().get(0);
        Orders orders = new Orders(List.of(1000L), List.of(Side.ASK), 600, 10);
        List<double[][]> schedules = Stream.of(0.01, 500.0)
                .map(tick -> Markets.books(
                        0, new BookStock("A", tick, 1e4 * tick, stock.model(), stock.coefficients(), stock.sizes())))
                .map(market -> trades(
                        orders,
                        AlmgrenChriss.schedule(market, orders, AlmgrenChriss.usualRiskAversion(market, orders))))
                .toList();

        assertThat(schedules.get(0)).isDeepEqualTo(schedules.get(1));
        assertThat(schedules.get(0)[0][0]).isBetween(101.0, 200.0);
    }

    private static double[][] trades(Orders orders, Strategy strategy) {
        double[][] trades = new double[orders.quantities().size()][orders.slices()];
        Situation now = new Situation(MARKET, orders, stock -> null);
        for (int slice = 0; slice < orders.slices(); slice++) {
            now.advanceTo(orders.sliceStart(slice));
            for (int stock = 0; stock < trades.length; stock++) {
                long shares = strategy.shares(now, stock);
                trades[stock][slice] = shares;
                now.add(new Fill(now.time(), stock, shares, 0));
            }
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
