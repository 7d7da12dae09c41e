package dev.fairtick.execution;

import dev.fairtick.Internal;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookStock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.FastMath;

/** A strategy that is fixed in advance: the shares of each stock that are to be done by each of some times. */
@Internal
public final class Schedule implements Strategy, Serializable {
    private static final long serialVersionUID = 1;

    /** One market order of a schedule. */
    public record Slice(double time, int stock, long shares) implements Serializable {}

    private final double[] times;
    private final long[][] done;

    private Schedule(double[] times, long[][] done) {
        this.times = times;
        this.done = done;
    }

    /** These orders, in any order of time. */
    public static Schedule of(List<Slice> slices, int stocks) {
        double[] times = DoubleStream.concat(DoubleStream.of(0), slices.stream().mapToDouble(Slice::time))
                .distinct()
                .sorted()
                .toArray();
        long[][] done = new long[times.length][stocks];
        slices.forEach(slice -> done[Arrays.binarySearch(times, slice.time())][slice.stock()] += slice.shares());
        for (int n = 1; n < times.length; n++) {
            for (int stock = 0; stock < stocks; stock++) {
                done[n][stock] += done[n - 1][stock];
            }
        }
        return new Schedule(times, done);
    }

    /** The paper's strategy: the same number of shares at the start of each slice, as nearly as whole shares allow. */
    public static Schedule equalSlices(Orders orders) {
        return following(
                orders,
                slice -> orders.quantities().stream()
                        .mapToDouble(shares -> shares * (1 - (slice + 1.0) / orders.slices()))
                        .toArray());
    }

    /**
     * The schedule of Almgren and Chriss for several stocks, which minimises the mean cost plus the risk aversion times
     * its variance. An order of n shares is taken to cost n / (2 * mean refill) ticks a share, as it does when it walks
     * the book. Their solution may trade against an order to hedge another; here such a stock waits instead.
     *
     * @param riskAversion per price unit
     */
    public static Schedule almgrenChriss(BookMarket market, Orders orders, double riskAversion) {
        int size = market.stocks().size();
        // Holdings are scaled so that trading y of them costs y^2, and signed so that a sale hedges a purchase.
        double[] scale = new double[size];
        double[] risk = new double[size];
        for (int i = 0; i < size; i++) {
            BookStock stock = market.stocks().get(i);
            scale[i] = orders.takes().get(i).outward()
                    * Math.sqrt(stock.tickSize() / (2 * stock.sizes().refill().mean()));
            risk[i] = stock.volatility()
                    * stock.tickSize()
                    * Math.sqrt(riskAversion * orders.sliceStart(1))
                    / Math.abs(scale[i]);
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
        for (int n = 0; n < size * size; n++) {
            matrix.setEntry(
                    n / size,
                    n % size,
                    risk[n / size] * risk[n % size] * market.correlations().get(n / size, n % size));
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(matrix);
        double[] modes = eigen.getVT()
                .operate(IntStream.range(0, size)
                        .mapToDouble(i -> scale[i] * orders.quantities().get(i))
                        .toArray());
        return following(orders, slice -> {
            double[] left = eigen.getV()
                    .operate(IntStream.range(0, size)
                            .mapToDouble(m -> modes[m] * shareLeft(eigen.getEigenvalue(m), slice + 1, orders.slices()))
                            .toArray());
            return IntStream.range(0, size).mapToDouble(i -> left[i] / scale[i]).toArray();
        });
    }

    @Override
    public long shares(Situation now, int stock) {
        return done[place(now.time())][stock] - (now.quantity(stock) - now.remaining(stock));
    }

    @Override
    public double nextTime(Situation now) {
        int next = place(now.time()) + 1;
        return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
    }

    private int place(double time) {
        int found = Arrays.binarySearch(times, time);
        return found < 0 ? -2 - found : found;
    }

    /** Takes the shares that should be left after each slice's order. */
    private static Schedule following(Orders orders, IntFunction<double[]> left) {
        long[][] done = new long[orders.slices()][orders.quantities().size()];
        for (int slice = 0; slice < done.length; slice++) {
            double[] wanted = left.apply(slice);
            for (int stock = 0; stock < wanted.length; stock++) {
                long quantity = orders.quantities().get(stock);
                done[slice][stock] = Math.max(
                        slice == 0 ? 0 : done[slice - 1][stock], quantity - Math.max(0, Math.round(wanted[stock])));
            }
        }
        return new Schedule(
                IntStream.range(0, done.length).mapToDouble(orders::sliceStart).toArray(), done);
    }

    /** sinh(k (n - j)) / sinh(k n), where 2 cosh(k) - 2 is the eigenvalue, in a form that cannot overflow. */
    private static double shareLeft(double eigenvalue, int j, int n) {
        double k = 2 * FastMath.asinh(Math.sqrt(Math.max(eigenvalue, 1e-24)) / 2);
        return Math.exp(-k * j) * Math.expm1(-2 * k * (n - j)) / Math.expm1(-2 * k * n);
    }
}
