package dev.fairtick.execution.venue;

import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;
import dev.fairtick.book.top.Levels;
import dev.fairtick.execution.Print;

/**
 * A market as one stream of quotes and trades, from which a trader can take shares. It knows nothing of limit orders,
 * latency, fees or lasting impact. Stocks go by their index, prices are in ticks, and times are in seconds from the
 * start of trading.
 */
public interface Exchange {
    /** What follows the stream. The trades of an instant come before its quotes. */
    interface Listener {
        Listener NOBODY = (stock, trade) -> {};

        void trade(int stock, Print trade);

        /** A stock's book may have changed. */
        default void quote(int stock) {}

        /** Whether it must be given quotes. If not, it gets only trades, and cannot pause, which is quicker. */
        default boolean needsQuotes() {
            return false;
        }

        /** Whether the stream is to stop at the present instant. */
        default boolean wantsPause() {
            return false;
        }
    }

    Listing listing(int stock);

    double time();

    /** The time after which nothing is known. */
    default double end() {
        return Double.POSITIVE_INFINITY;
    }

    /** Plays the stream up to and including a time, or until the listener wants a pause. */
    void advance(double until, Listener listener);

    /** Whether there is a book to trade on. If not, the books below are the last that there were. */
    default boolean isOpen(int stock) {
        return true;
    }

    Levels levels(int stock);

    /** The same book, around its reference price. */
    Piles piles(int stock);

    /** Takes so many shares from one side of a book, now, and returns their price in all. */
    double take(int stock, Side side, double shares);

    /** The factor by which the spread that an order pays is wider than the book's, at this hour. */
    default double widening(int stock) {
        return 1;
    }

    /** Learns of each fill, passive or not, so that it can move an efficient price. */
    default void filled(int stock, Side takes, double shares) {}

    /** A part of the price's move since the start whose mean is known to be 0. */
    default double luck(int stock) {
        return 0;
    }

    /** The latest forecast of the mid; NaN if there is none. */
    default double fairPrice(int stock) {
        return Double.NaN;
    }
}
