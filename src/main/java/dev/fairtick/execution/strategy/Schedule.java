package dev.fairtick.execution.strategy;

import dev.fairtick.execution.Order;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.Situation;
import dev.fairtick.execution.Trader;
import dev.fairtick.execution.venue.Shares;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Market orders that are fixed in advance: the shares of each stock that are to be left after each of some times. */
public final class Schedule implements Trader, Serializable {
    private static final long serialVersionUID = 1;

    /** One market order of a schedule, so many seconds after the start. */
    public record Slice(double time, String symbol, double shares) implements Serializable {}

    private final double[] times;
    private final double[][] left;

    private Schedule(double[] times, double[][] left) {
        this.times = times;
        this.left = left;
    }

    /** Those of these orders that are of the briefing's stocks, in any order of time. */
    public static Schedule of(List<Slice> all, Briefing briefing) {
        List<String> symbols = briefing.symbols();
        List<Slice> slices =
                all.stream().filter(slice -> symbols.contains(slice.symbol())).toList();
        double[] times = DoubleStream.concat(DoubleStream.of(0), slices.stream().mapToDouble(Slice::time))
                .distinct()
                .sorted()
                .toArray();
        double[][] left = new double[times.length][symbols.size()];
        slices.forEach(slice ->
                left[Arrays.binarySearch(times, slice.time())][symbols.indexOf(slice.symbol())] -= slice.shares());
        for (int n = 0; n < times.length; n++) {
            for (int stock = 0; stock < symbols.size(); stock++) {
                left[n][stock] += n == 0 ? briefing.orders().quantities().get(stock) : left[n - 1][stock];
            }
        }
        return new Schedule(times, left);
    }

    /** The paper's strategy: the same number of shares at the start of each slice, as nearly as whole lots allow. */
    public static Schedule equalSlices(ParentOrders orders) {
        return following(
                orders, (slice, stock) -> evenlyLeft(orders.quantities().get(stock), slice + 1, orders.slices()));
    }

    /** The same, but with nothing in a slice that starts in a break. */
    static Schedule evenlyWhileOpen(Briefing briefing) {
        ParentOrders orders = briefing.orders();
        int[][] open = new int[orders.quantities().size()][orders.slices()];
        for (int stock = 0; stock < open.length; stock++) {
            for (int slice = 0; slice < orders.slices(); slice++) {
                open[stock][slice] = slice == 0
                        ? 1
                        : open[stock][slice - 1] + (briefing.isOpen(stock, orders.sliceStart(slice)) ? 1 : 0);
            }
        }
        return following(
                orders,
                (slice, stock) -> evenlyLeft(
                        orders.quantities().get(stock), open[stock][slice], open[stock][orders.slices() - 1]));
    }

    /** Each slice in proportion to the volume that earlier days had in it, or evenly if they had none at all. */
    static Schedule withVolume(Briefing briefing) {
        ParentOrders orders = briefing.orders();
        double[] whole = IntStream.range(0, orders.quantities().size())
                .mapToDouble(stock -> briefing.volumeUntil(stock, orders.horizon()))
                .toArray();
        return following(
                orders,
                (slice, stock) -> whole[stock] > 0
                        ? orders.quantities().get(stock)
                                * (1 - briefing.volumeUntil(stock, orders.sliceStart(slice + 1)) / whole[stock])
                        : evenlyLeft(orders.quantities().get(stock), slice + 1, orders.slices()));
    }

    /** Takes the shares of a stock that should be left after a slice's order, by slice and stock. */
    static Schedule following(ParentOrders orders, ToDoubleBiFunction<Integer, Integer> wanted) {
        double[][] left = new double[orders.slices()][orders.quantities().size()];
        IntStream.range(0, left.length)
                .forEach(slice -> Arrays.setAll(left[slice], stock -> wanted.applyAsDouble(slice, stock)));
        return new Schedule(
                IntStream.range(0, left.length).mapToDouble(orders::sliceStart).toArray(), left);
    }

    /** The shares that an even pace leaves once so many slices are done. */
    static double evenlyLeft(double size, int done, int slices) {
        return size * (1 - (double) done / slices);
    }

    @Override
    public List<Order> orders(Situation now, int stock) {
        double wanted = Shares.round(Math.max(0, left[place(now.time())][stock]), now.lot(stock));
        return List.of(Order.market(Math.max(0, now.unfilled(stock) - wanted)));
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
}
