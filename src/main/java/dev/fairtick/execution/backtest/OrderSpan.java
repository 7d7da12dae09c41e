package dev.fairtick.execution.backtest;

import dev.fairtick.book.Window;
import dev.fairtick.execution.venue.RecordedDay;

/**
 * The time of one order on a recorded day, and what the market did in it.
 *
 * @param arrivalMid in ticks; NaN if there was no book at the start
 * @param vwap in price units; NaN if nothing traded
 * @param lockedRows those that were locked, crossed or off the tick grid
 * @param secondsClosed those with no book to trade on
 */
public record OrderSpan(
        RecordedDay day, Window.Span span, double arrivalMid, double vwap, long lockedRows, double secondsClosed) {
    static OrderSpan of(RecordedDay day, Window.Span span) {
        double mid = day.midAt(span.start());
        return new OrderSpan(
                day,
                span,
                mid,
                day.vwap(span),
                day.lockedRows(span),
                Double.isNaN(mid) ? Double.NaN : day.secondsClosed(span));
    }

    /** The instant that is so many seconds after the start. */
    public long nanos(double seconds) {
        return span.start() + Math.round(seconds * 1e9);
    }
}
