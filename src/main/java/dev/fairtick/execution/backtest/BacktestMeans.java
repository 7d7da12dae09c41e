package dev.fairtick.execution.backtest;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The means of a backtest's figures over the days so far, in constant memory.
 *
 * <p>Orders of one block of time are one cluster, whatever their stocks and sides. Where there are enough days, each
 * whole day is taken as a cluster too, and the wider of the two intervals is given.
 */
public final class BacktestMeans {
    private static final int FEWEST_DAYS = 5;

    /**
     * A mean over orders; NaN if none has the figure.
     *
     * @param halfWidth of its 95% interval; NaN if the orders are all of one cluster
     */
    public record Mean(double value, double halfWidth) {}

    private final Map<OrderTally.Key, ClusteredMean> byBlock = new HashMap<>();
    private final Map<OrderTally.Key, ClusteredMean> byDay = new HashMap<>();
    private final Map<OrderTally.Count, Long> counts = new EnumMap<>(OrderTally.Count.class);

    /** Takes all the stocks of one day. */
    public void addDay(List<OrderTally> stocks) {
        OrderTally day = new OrderTally();
        stocks.forEach(day::add);
        day.counts.forEach((count, orders) -> counts.merge(count, orders, Long::sum));
        day.sums.forEach((key, blocks) -> {
            blocks.values().forEach(block -> of(byBlock, key).add(block.total(), block.count()));
            OrderTally.Sum whole =
                    blocks.values().stream().reduce(OrderTally.Sum::plus).orElseThrow();
            of(byDay, key).add(whole.total(), whole.count());
        });
    }

    public long count(OrderTally.Count count) {
        return counts.getOrDefault(count, 0L);
    }

    /** Takes the strategy's place among the entrants. */
    public Mean mean(int strategy, Figure figure) {
        ClusteredMean blocks = of(byBlock, new OrderTally.Key(strategy, figure));
        ClusteredMean days = of(byDay, new OrderTally.Key(strategy, figure));
        return new Mean(
                blocks.mean(),
                days.clusters() < FEWEST_DAYS ? blocks.halfWidth() : Math.max(blocks.halfWidth(), days.halfWidth()));
    }

    private static ClusteredMean of(Map<OrderTally.Key, ClusteredMean> means, OrderTally.Key key) {
        return means.computeIfAbsent(key, absent -> new ClusteredMean());
    }
}
