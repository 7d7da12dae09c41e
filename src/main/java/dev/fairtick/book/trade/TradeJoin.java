package dev.fairtick.book.trade;

import dev.fairtick.book.Side;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells market orders from cancellations. The volume of a signed trade on an exchange stays pending at its price for a
 * tenth of a second. A fall of the best queue there is a market order up to the pending volume, oldest first, and a
 * cancellation beyond it. Trades come first within a timestamp.
 */
public final class TradeJoin {
    /** The nanoseconds for which a trade's volume waits for its queue to fall. */
    public static final long PATIENCE = 100_000_000;

    /** How far from the grid, in ticks, the price of a trade that met a queue can be through rounding alone. */
    private static final double ROUNDING = 1e-3;

    /** The part of a trade that no fall has taken yet. */
    private static final class Pending {
        final long nanos;
        double size;

        Pending(long nanos, double size) {
            this.nanos = nanos;
            this.size = size;
        }
    }

    private final Trades trades;
    private final double tickSize;
    private final long grain;

    /** By the index of a side, and then by price in ticks. */
    private final List<Map<Long, Deque<Pending>>> pending = List.of(new HashMap<>(), new HashMap<>());

    private int next;
    private long lastAdmitted = Long.MIN_VALUE;

    /**
     * Starts before the first trade.
     *
     * @param grain the period of the quotes' clock, in nanoseconds. A quote stands for any instant of its period
     */
    public TradeJoin(Trades trades, double tickSize, long grain) {
        this.trades = trades;
        this.tickSize = tickSize;
        this.grain = Math.max(1, grain);
    }

    /** Whether a trade can have met a queue that the quotes show. */
    static boolean canMeetQueue(Trade trade, double tickSize) {
        double ticks = trade.price() / tickSize;
        return trade.kind() == Trade.Kind.CONTINUOUS && Math.abs(ticks - Math.rint(ticks)) < ROUNDING;
    }

    /** How many of the shares that have left a best queue were traded. Falls must be given in order of time. */
    public double traded(long nanos, Side side, long price, double fall) {
        admitBefore(nanos + grain);
        if (lastAdmitted < nanos - PATIENCE) {
            return 0;
        }
        Deque<Pending> waiting = pending.get(side.index()).get(price);
        double left = fall;
        while (waiting != null && !waiting.isEmpty() && left > 0) {
            Pending first = waiting.getFirst();
            double taken = first.nanos < nanos - PATIENCE ? 0 : Math.min(first.size, left);
            left -= taken;
            first.size -= taken;
            if (taken == 0 || first.size == 0) {
                waiting.removeFirst();
            }
        }
        // Fractional sizes leave crumbs, which must not become events of their own.
        return left < 1e-9 * fall ? fall : left > (1 - 1e-9) * fall ? 0 : fall - left;
    }

    private void admitBefore(long nanos) {
        for (; next < trades.count() && trades.nanos(next) < nanos; next++) {
            Trade trade = trades.get(next);
            if (trade.sign() != 0 && canMeetQueue(trade, tickSize)) {
                Side side = trade.sign() > 0 ? Side.ASK : Side.BID;
                pending.get(side.index())
                        .computeIfAbsent(Math.round(trade.price() / tickSize), price -> new ArrayDeque<>())
                        .addLast(new Pending(trade.nanos(), trade.size()));
                lastAdmitted = trade.nanos();
            }
        }
    }
}
