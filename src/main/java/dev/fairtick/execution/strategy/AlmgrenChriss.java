package dev.fairtick.execution.strategy;

import dev.fairtick.execution.ParentOrders;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;

/**
 * The schedule of Almgren and Chriss for several stocks. It minimises the mean of the whole cost plus the risk aversion
 * times its variance, among the schedules that never trade against an order.
 *
 * <p>An order of n shares is taken to cost n / 2 over the book's shares per tick, in ticks a share, as it does when it
 * walks an even book. Without the constraint, the solution is a sum of hyperbolic sines along the eigenvectors of the
 * risk. Where that would trade backwards to hedge, it is the start of an accelerated projected gradient method (FISTA,
 * by Beck and Teboulle, with restarts), which keeps each stock's trades on their simplex.
 */
public final class AlmgrenChriss {
    /** The usual risk aversion would pay this much in mean cost to lower the cost's standard deviation by 1. */
    private static final double PRICE_OF_RISK = 0.25;

    /** The iterations stop once no trade moves by more than this share of its order, or after so much work. */
    private static final double SETTLED = 1e-11;

    private static final double MOST_WORK = 2e8;

    private final int slices;

    /** The shares of each stock are multiplied by this, so that a trade of y costs y squared. */
    private final double[] scale;

    private final double[] quantities;

    /** Holding x over a slice adds x' risk x to the objective. Its signs make a sale hedge a purchase. */
    private final RealMatrix risk;

    private AlmgrenChriss(Outlook market, ParentOrders orders, double riskAversion) {
        List<Outlook.Stock> stocks = market.stocks();
        int size = stocks.size();
        slices = orders.slices();
        scale = IntStream.range(0, size)
                .mapToDouble(i ->
                        Math.sqrt(stocks.get(i).tickSize() / (2 * stocks.get(i).sharesPerTick())))
                .toArray();
        quantities = IntStream.range(0, size)
                .mapToDouble(i -> scale[i] * orders.quantities().get(i))
                .toArray();
        // A stock that is not traded is never held, so it can hedge nothing.
        double[] deviations = IntStream.range(0, size)
                .mapToDouble(i -> quantities[i] == 0
                        ? 0
                        : orders.takes().get(i).outward()
                                * stocks.get(i).volatility()
                                * stocks.get(i).tickSize()
                                * Math.sqrt(riskAversion * orders.sliceStart(1))
                                / scale[i])
                .toArray();
        risk = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                risk.setEntry(
                        i,
                        j,
                        deviations[i] * deviations[j] * market.correlations().get(i, j));
            }
        }
    }

    /** Takes the risk aversion per price unit. */
    public static Schedule schedule(Outlook market, ParentOrders orders, double riskAversion) {
        AlmgrenChriss problem = new AlmgrenChriss(market, orders, riskAversion);
        double[][] left = problem.holdings(problem.solve());
        return Schedule.following(orders, (slice, stock) -> left[slice][stock] / problem.scale[stock]);
    }

    /** A risk aversion that suits these orders whatever their price and size: it goes by the risk of equal slices. */
    public static double usualRiskAversion(Outlook market, ParentOrders orders) {
        AlmgrenChriss problem = new AlmgrenChriss(market, orders, 1);
        RealVector whole = MatrixUtils.createRealVector(problem.quantities);
        double held = IntStream.range(0, orders.slices())
                .mapToDouble(slice -> Math.pow((double) slice / orders.slices(), 2))
                .sum();
        double variance = held * whole.dotProduct(problem.risk.operate(whole));
        return variance > 0 ? PRICE_OF_RISK / (2 * Math.sqrt(variance)) : 0;
    }

    /** The trades, by stock and slice. */
    private double[][] solve() {
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(risk);
        double[] modes = eigen.getVT().operate(quantities);
        double[][] trades = new double[quantities.length][slices];
        double[] before = quantities;
        for (int slice = 0; slice < slices; slice++) {
            int done = slice + 1;
            double[] after = eigen.getV()
                    .operate(IntStream.range(0, modes.length)
                            .mapToDouble(m -> modes[m] * shareLeft(eigen.getEigenvalue(m), done))
                            .toArray());
            for (int i = 0; i < trades.length; i++) {
                trades[i][slice] = quantities[i] == 0 ? 0 : before[i] - after[i];
            }
            before = after;
        }
        boolean backwards =
                Arrays.stream(trades).flatMapToDouble(Arrays::stream).anyMatch(trade -> trade < 0);
        return backwards ? descend(trades, StatUtils.max(eigen.getEigenvalues())) : trades;
    }

    /** sinh(k (n - j)) / sinh(k n), where 2 cosh(k) - 2 is the eigenvalue, in a form that cannot overflow. */
    private double shareLeft(double eigenvalue, int j) {
        double k = 2 * FastMath.asinh(Math.sqrt(Math.max(eigenvalue, 1e-24)) / 2);
        return Math.exp(-k * j) * Math.expm1(-2 * k * (slices - j)) / Math.expm1(-2 * k * slices);
    }

    private double[][] descend(double[][] start, double largestRisk) {
        // Summing trades into holdings stretches them by at most 2 n / pi, which bounds the curvature.
        double step = 1 / (2 + 2 * largestRisk * Math.pow(2 * slices / Math.PI, 2));
        int size = quantities.length;
        double[][] trades = new double[size][];
        Arrays.setAll(trades, i -> onSimplex(start[i], quantities[i]));
        double[][] ahead = Arrays.stream(trades).map(double[]::clone).toArray(double[][]::new);
        double moved = Double.POSITIVE_INFINITY;
        int run = 0;
        for (double work = 0; moved > SETTLED && work < MOST_WORK; work += (double) slices * size * (size + 20)) {
            double[][] gradient = gradient(ahead);
            double uphill = 0;
            moved = 0;
            for (int i = 0; i < size; i++) {
                double[] from = ahead[i];
                double[] slope = gradient[i];
                double[] next = onSimplex(
                        IntStream.range(0, slices)
                                .mapToDouble(n -> from[n] - step * slope[n])
                                .toArray(),
                        quantities[i]);
                for (int n = 0; n < slices; n++) {
                    uphill += (from[n] - next[n]) * (next[n] - trades[i][n]);
                    moved = Math.max(moved, quantities[i] == 0 ? 0 : Math.abs(next[n] - from[n]) / quantities[i]);
                    from[n] = next[n] + run / (run + 3.0) * (next[n] - trades[i][n]);
                }
                trades[i] = next;
            }
            run = uphill > 0 ? 0 : run + 1;
        }
        return trades;
    }

    private double[][] gradient(double[][] trades) {
        double[][] left = holdings(trades);
        double[][] gradient = new double[trades.length][slices];
        double[] later = new double[trades.length];
        for (int slice = slices - 1; slice >= 0; slice--) {
            double[] pull = risk.operate(left[slice]);
            for (int i = 0; i < trades.length; i++) {
                later[i] += pull[i];
                gradient[i][slice] = 2 * (trades[i][slice] - later[i]);
            }
        }
        return gradient;
    }

    /** By slice and stock, what is left after the slice's trade. */
    private double[][] holdings(double[][] trades) {
        double[][] left = new double[slices][trades.length];
        for (int i = 0; i < trades.length; i++) {
            double rest = quantities[i];
            for (int slice = 0; slice < slices; slice++) {
                rest -= trades[i][slice];
                left[slice][i] = slice == slices - 1 ? 0 : rest;
            }
        }
        return left;
    }

    /** The nearest point whose entries are not negative and have this sum. */
    private static double[] onSimplex(double[] point, double total) {
        double[] sorted = point.clone();
        Arrays.sort(sorted);
        double sum = 0;
        double level = Double.NEGATIVE_INFINITY;
        for (int kept = 1; kept <= sorted.length; kept++) {
            sum += sorted[sorted.length - kept];
            level = Math.max(level, (sum - total) / kept);
        }
        double cut = level;
        return Arrays.stream(point).map(entry -> Math.max(0, entry - cut)).toArray();
    }
}
