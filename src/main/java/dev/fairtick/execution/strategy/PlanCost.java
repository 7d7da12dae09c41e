package dev.fairtick.execution.strategy;

import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.day.Conditions;
import dev.fairtick.execution.day.Timetable;
import dev.fairtick.execution.impact.ImpactLaw;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * What {@link AlmgrenChriss} minimises: the mean cost of a schedule plus the risk aversion times its variance, in price
 * units. Trades are by stock and slice.
 *
 * <p>A slice of n shares pays half the spread, and the shift that earlier ones have left. It also pays n / 2 over the
 * book's shares per tick, as it does when it walks an even book, or its own rise of the shift if that is steeper.
 * Spreads, queues and volatilities are those of its time of day. Shares are scaled so that a trade of y walks the usual
 * book for y squared.
 */
final class PlanCost {
    /** The ticks that a share is taken to cost while its market is closed. */
    private static final double CLOSED = 1e6;

    /** By stock, what its shares are multiplied by. */
    final double[] scale;

    final double[] quantities;

    /** Holding x over a usual slice adds x' risk x. Its signs make a sale hedge a purchase. */
    final RealMatrix risk;

    private final Outlook market;
    private final ParentOrders orders;
    private final ImpactLaw law;
    private final int size;

    // By stock and slice: the factors on a trade's square and on the trade itself, and that on the volatility.
    private final double[][] walks;
    private final double[][] spreads;
    private final double[][] swings;

    PlanCost(Outlook market, ParentOrders orders, double riskAversion) {
        this.market = market;
        this.orders = orders;
        law = market.lasting();
        size = market.stocks().size();
        scale = byStock(i -> Math.sqrt(tick(i) / (2 * market.stocks().get(i).sharesPerTick())));
        quantities = byStock(i -> scale[i] * orders.quantities().get(i));
        // A stock that is not traded is never held, so it can hedge nothing.
        double[] deviations = byStock(i -> quantities[i] == 0
                ? 0
                : sign(i)
                        * market.stocks().get(i).volatility()
                        * tick(i)
                        * Math.sqrt(riskAversion * orders.sliceStart(1))
                        / scale[i]);
        risk = MatrixUtils.createRealMatrix(size, size);
        walks = new double[size][orders.slices()];
        spreads = new double[size][orders.slices()];
        swings = new double[size][orders.slices()];
        Timetable hours = market.timetable();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                risk.setEntry(
                        i,
                        j,
                        deviations[i] * deviations[j] * market.correlations().get(i, j));
            }
            for (int slice = 0; slice < orders.slices(); slice++) {
                double start = orders.sliceStart(slice);
                Conditions now = hours.in(hours.intervalAt(start), i);
                walks[i][slice] = Math.max(1 / now.queue(), steepest(i, i) / 2);
                spreads[i][slice] = (now.isOpen() ? now.spread() / 2 : CLOSED) * tick(i) / scale[i];
                swings[i][slice] = Math.sqrt(hours.mean(
                        i, start, orders.sliceStart(slice + 1), then -> then.volatility() * then.volatility()));
            }
        }
    }

    /** Whether there are only the usual walk and risk, for which the best schedule has a closed form. */
    boolean isPlain() {
        return market.timetable().isFlat() && !law.movesPrices();
    }

    /** The term of risk, for the holdings after each slice. */
    double riskOf(double[][] left) {
        return IntStream.range(0, left.length)
                .mapToDouble(slice -> {
                    double[] exposed = exposed(left, slice);
                    return MathArrays.linearCombination(exposed, risk.operate(exposed));
                })
                .sum();
    }

    /** A bound on the curvature, given the largest eigenvalue of the risk. */
    double curvature(double largestRisk) {
        double swing = Arrays.stream(swings).mapToDouble(StatUtils::max).max().orElseThrow();
        double walk = Arrays.stream(walks).mapToDouble(StatUtils::max).max().orElseThrow();
        double lasting = StatUtils.max(byStock(i -> StatUtils.sum(byStock(j -> Math.abs(steepest(i, j))))));
        // Summing trades into holdings stretches them by at most 2 n / pi.
        return 2 * walk
                + 2 * largestRisk * Math.pow(swing * 2 * orders.slices() / Math.PI, 2)
                + 2 * lasting * orders.slices();
    }

    double[][] gradient(double[][] trades) {
        double[][] left = holdings(trades);
        double[][] gradient = new double[size][orders.slices()];
        double[] later = new double[size];
        for (int slice = orders.slices() - 1; slice >= 0; slice--) {
            double[] pull = risk.operate(exposed(left, slice));
            for (int i = 0; i < size; i++) {
                later[i] += swings[i][slice] * pull[i];
                gradient[i][slice] =
                        2 * (walks[i][slice] * trades[i][slice] - later[i]) + (spreads[i][slice] - spreads[i][0]);
            }
        }
        if (law.movesPrices()) {
            addLastingImpact(trades, gradient);
        }
        return gradient;
    }

    /** By slice and stock, what is left after the slice's trade. */
    double[][] holdings(double[][] trades) {
        double[][] left = new double[orders.slices()][size];
        for (int i = 0; i < size; i++) {
            double rest = quantities[i];
            for (int slice = 0; slice < orders.slices(); slice++) {
                rest -= trades[i][slice];
                left[slice][i] = slice == orders.slices() - 1 ? 0 : rest;
            }
        }
        return left;
    }

    /** A trade pays the shift that it meets, and adds to that of all later ones, whose cost is carried backwards. */
    private void addLastingImpact(double[][] trades, double[][] gradient) {
        double[] kept = byStock(i -> Math.exp(-orders.sliceStart(1) / law.decay(i)));
        double[][] loads = new double[orders.slices()][size];
        for (int slice = 0; slice < loads.length; slice++) {
            for (int i = 0; i < size; i++) {
                loads[slice][i] =
                        (slice == 0 ? 0 : kept[i] * loads[slice - 1][i]) + sign(i) * trades[i][slice] / scale[i];
            }
        }
        double[] later = new double[size];
        for (int slice = loads.length - 1; slice >= 0; slice--) {
            for (int i = size - 1; i >= 0; i--) {
                double shares = sign(i) * trades[i][slice] / scale[i];
                loads[slice][i] -= shares;
                gradient[i][slice] += sign(i) * (tick(i) * law.shift(i, loads[slice]) + later[i]) / scale[i];
                for (int j = 0; j < size; j++) {
                    later[j] += shares * tick(i) * law.slope(i, j, loads[slice]);
                }
            }
            Arrays.setAll(later, i -> kept[i] * later[i]);
        }
    }

    /** The slope of the shift at no load, in the scaled units. */
    private double steepest(int stock, int traded) {
        return tick(stock) * law.slope(stock, traded, new double[size]) / (scale[stock] * scale[traded]);
    }

    private double[] exposed(double[][] left, int slice) {
        double[] exposed = new double[size];
        Arrays.setAll(exposed, i -> swings[i][slice] * left[slice][i]);
        return exposed;
    }

    private double[] byStock(IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    private double tick(int stock) {
        return market.stocks().get(stock).tickSize();
    }

    private int sign(int stock) {
        return orders.takes().get(stock).outward();
    }
}
