package dev.fairtick.execution.backtest;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the orders of one day come to, by block of time: those of one stock, or of several together. An order counts
 * only if every strategy has finished it, so that all are compared on the same orders.
 */
public final class OrderTally implements Serializable {
    private static final long serialVersionUID = 1;

    /** What orders are counted by. The last three are among the replayed ones. */
    public enum Count {
        /** Every strategy filled it, though the data may end before its horizon. */
        FILLED,
        REPLAYED,
        NO_BOOK,
        DATA_ENDED,
        /** It met a time with no book. */
        HALTED,
        LOCKED,
        /** Its cost has lasting impact in it. */
        WITH_LASTING_IMPACT
    }

    /** The mean that a value belongs to. */
    record Key(int strategy, Figure figure) implements Serializable {}

    /** The sum of some values, and their number. */
    record Sum(double total, double count) implements Serializable {
        Sum plus(Sum other) {
            return new Sum(total + other.total, count + other.count);
        }
    }

    /** By mean, and then by block. */
    final Map<Key, Map<Integer, Sum>> sums = new HashMap<>();

    final Map<Count, Long> counts = new EnumMap<>(Count.class);

    /** Takes an order under each strategy. */
    public void add(int block, List<OrderResult> byStrategy) {
        OrderResult first = byStrategy.get(0);
        count(Count.FILLED, byStrategy.stream().allMatch(OrderResult::isFilled));
        if (byStrategy.stream().anyMatch(result -> result.status() != OrderResult.Status.OK)) {
            count(first.status() == OrderResult.Status.NO_BOOK ? Count.NO_BOOK : Count.DATA_ENDED, true);
            return;
        }
        count(Count.REPLAYED, true);
        count(Count.WITH_LASTING_IMPACT, first.lasting().isIncluded());
        count(Count.HALTED, first.hours().secondsClosed() > 0);
        count(Count.LOCKED, first.hours().lockedRows() > 0);
        for (int strategy = 0; strategy < byStrategy.size(); strategy++) {
            for (Figure figure : Figure.values()) {
                double value = figure.of(byStrategy.get(strategy), first);
                if (!Double.isNaN(value)) {
                    add(new Key(strategy, figure), block, new Sum(value, 1));
                }
            }
        }
    }

    /** Takes in another stock of the same day. */
    void add(OrderTally other) {
        other.sums.forEach((key, blocks) -> blocks.forEach((block, sum) -> add(key, block, sum)));
        other.counts.forEach((count, orders) -> counts.merge(count, orders, Long::sum));
    }

    private void add(Key key, int block, Sum sum) {
        sums.computeIfAbsent(key, absent -> new TreeMap<>()).merge(block, sum, Sum::plus);
    }

    private void count(Count count, boolean applies) {
        counts.merge(count, applies ? 1L : 0L, Long::sum);
    }
}
