package dev.fairtick.book;

import dev.fairtick.Internal;
import java.io.Serializable;

/**
 * A stock-day's best quotes, kept for forecasts of the mid. Unlike a model's log it takes quotes that are off the tick
 * grid or lack a signal, as those have a mid like any other.
 */
@Internal
public final class MidLog implements Serializable {
    private static final long serialVersionUID = 1;

    /** Takes good quotes in order of time. Prices are in price units, and sizes are NaN if the feed has none. */
    @FunctionalInterface
    public interface Listener {
        void quote(long nanos, double bid, double ask, double bidSize, double askSize);
    }

    private final RowBuffer rows;
    private final double[] sizes = new double[2];

    public MidLog(int capacity) {
        rows = new RowBuffer(sizes.length, capacity);
    }

    public void add(Quote quote) {
        sizes[0] = quote.bidSize();
        sizes[1] = quote.askSize();
        rows.add(quote, sizes, true);
    }

    /** Gives every good quote. Whether a quote is good does not depend on any later one. */
    public void forEach(double tickSize, Listener listener) {
        rows.forEachGood(tickSize, new RowBuffer.Follower() {
            @Override
            public void quote(long nanos, Prices prices, double[] values) {
                listener.quote(nanos, prices.bid(), prices.ask(), values[0], values[1]);
            }

            @Override
            public void halt(long nanos) {}
        });
    }
}
