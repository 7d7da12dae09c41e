package dev.fairtick.execution;

import dev.fairtick.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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
    static Schedule following(Orders orders, IntFunction<double[]> left) {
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
}
