package dev.fairtick.book;

import dev.fairtick.Internal;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A stock-day's best quotes, kept for what needs no model: its liquidity, and forecasts of the mid. Unlike a
 * model's log it gives quotes that are off the tick grid or lack a signal, as those have a mid like any other. A replay
 * gives a tape with no events.
 */
@Internal
public final class MidLog implements LiveLog {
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

    @Override
    public void add(Quote quote) {
        sizes[0] = quote.bidSize();
        sizes[1] = quote.askSize();
        rows.add(quote, sizes, true);
    }

    @Override
    public Observation replay(Window.Span window, Cleaning cleaning, OptionalDouble tickSize) {
        return replay(rows.recorder(window, anyMove(cleaning), tickSize, 0));
    }

    @Override
    public Observation replayLive(Window.Span window, Cleaning cleaning, double tickSize) {
        return replay(rows.liveRecorder(window, anyMove(cleaning), tickSize, 0));
    }

    /** The tick size that the prices show; NaN if no quote is good. Refuses prices that are on no grid. */
    public double tickSize() {
        return rows.tickSize();
    }

    /** The period of the timestamps' clock, in nanoseconds. */
    public long grain() {
        return rows.grain();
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

    /** With no event for each tick of a move, no move is too large. */
    private static Cleaning anyMove(Cleaning cleaning) {
        return new Cleaning(cleaning.maxSilence(), Integer.MAX_VALUE);
    }

    private Observation replay(TapeRecorder recorder) {
        rows.replay(recorder, new RowBuffer.Follower() {
            private @Nullable Prices last;

            @Override
            @SuppressWarnings("ReferenceEquality") // Equal prices of one day are one object.
            public void quote(long nanos, Prices prices, double[] values) {
                long next = prices == last ? recorder.price : prices.referencePrice(recorder.tick, recorder.price);
                last = prices;
                recorder.reach(nanos, next);
                recorder.price = next;
            }

            @Override
            public void halt(long nanos) {
                recorder.halt(nanos);
            }
        });
        return recorder.finish(List.of(), List.of(), FlowLaws.NONE);
    }
}
