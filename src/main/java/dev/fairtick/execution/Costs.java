package dev.fairtick.execution;

import dev.fairtick.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What one strategy has paid, and when it traded, over the paths so far. A path's cost is what it paid above the
 * opening mids, or got below them, over all its shares.
 */
@Internal
public final class Costs implements Serializable {
    private static final long serialVersionUID = 1;

    /** A path's cost, and the part of it that is the efficient prices' own wandering, whose mean is 0. */
    record Paid(double cost, double luck) {
        static final Paid NOTHING = new Paid(0, 0);

        Paid plus(Paid other, double factor) {
            return new Paid(cost + factor * other.cost, luck + factor * other.luck);
        }
    }

    final ControlledMean inPriceUnits = new ControlledMean();
    final ControlledMean inTicks = new ControlledMean();

    /** The cost less that of the first strategy on the same path. */
    final ControlledMean extra = new ControlledMean();

    private final Histogram histogram = new Histogram();

    /** By stock, the shares traded in each slice and then at the horizon, summed over the paths. */
    private final double[][] shares;

    /** By stock, the largest order of each path, summed over the paths. */
    private final double[] largestOrders;

    Costs(Orders orders) {
        shares = new double[orders.quantities().size()][orders.slices() + 1];
        largestOrders = new double[shares.length];
    }

    /** Of the cost in price units a share. */
    public Moments moments() {
        return inPriceUnits.plain();
    }

    public Histogram histogram() {
        return histogram;
    }

    /** The mean shares of a stock that were traded in a slice. The slice after the last is the horizon itself. */
    public double shares(int stock, int slice) {
        return shares[stock][slice] / moments().count();
    }

    double largestOrder(int stock) {
        return largestOrders[stock] / moments().count();
    }

    void add(Paid price, Paid ticks, Paid firstStrategy) {
        inPriceUnits.add(price.cost(), price.luck());
        inTicks.add(ticks.cost(), ticks.luck());
        extra.add(price.cost() - firstStrategy.cost(), price.luck() - firstStrategy.luck());
        histogram.add(price.cost());
    }

    void add(List<Fill> fills, Orders orders) {
        long[] largest = new long[shares.length];
        for (Fill fill : fills) {
            shares[fill.stock()][orders.sliceAt(fill.time())] += (double) fill.shares();
            largest[fill.stock()] = Math.max(largest[fill.stock()], fill.shares());
        }
        Arrays.setAll(largestOrders, stock -> largestOrders[stock] + largest[stock]);
    }

    void add(Costs other) {
        inPriceUnits.add(other.inPriceUnits);
        inTicks.add(other.inTicks);
        extra.add(other.extra);
        histogram.add(other.histogram);
        for (int stock = 0; stock < shares.length; stock++) {
            largestOrders[stock] += other.largestOrders[stock];
            for (int slice = 0; slice < shares[stock].length; slice++) {
                shares[stock][slice] += other.shares[stock][slice];
            }
        }
    }
}
