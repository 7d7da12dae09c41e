package dev.fairtick.book;

import org.jspecify.annotations.Nullable;

/** Why a row was not used. A row counts under the first reason that fits. */
public enum Skip {
    /** Trading was halted. */
    HALTED,
    /** A price or size is absent, or a side has price and size 0. */
    ONE_SIDED,
    /** A price or size is zero, negative or infinite. */
    NOT_POSITIVE,
    /** The bid equals the ask. */
    LOCKED,
    /** The bid is above the ask. */
    CROSSED,
    /** A column that serves as a signal has no finite value. */
    MISSING_SIGNAL,
    /** A price is no multiple of the tick size. */
    OFF_GRID,
    /** A later good row has the same timestamp. */
    SUPERSEDED,
    /** The row is outside the window, and is not the state that the window opens on. */
    OUTSIDE_WINDOW,
    /** A price is a stand-in for an empty side, such as 999999.99 or 0.0001. It counts before a lock or a cross. */
    SENTINEL;

    /** No real ask is this many times its bid, and no real price this large, even as a scaled integer. */
    private static final double SENTINEL_RATIO = 50;

    private static final double SENTINEL_PRICE = 9e18;

    /** What is wrong with a quote on its own, or null if nothing is. */
    static @Nullable Skip of(Quote quote) {
        if (quote.halted()) {
            return HALTED;
        }
        if (isEmpty(quote.bid(), quote.bidSize()) || isEmpty(quote.ask(), quote.askSize())) {
            return ONE_SIDED;
        }
        if (!(isPositive(quote.bid(), quote.bidSize()) && isPositive(quote.ask(), quote.askSize()))) {
            return NOT_POSITIVE;
        }
        double high = Math.max(quote.bid(), quote.ask());
        if (high > SENTINEL_PRICE || high > SENTINEL_RATIO * Math.min(quote.bid(), quote.ask())) {
            return SENTINEL;
        }
        if (quote.bid() >= quote.ask()) {
            return quote.bid() == quote.ask() ? LOCKED : CROSSED;
        }

        return null;
    }

    private static boolean isEmpty(double price, double size) {
        return Double.isNaN(price) || Double.isNaN(size) || (price == 0 && size == 0);
    }

    private static boolean isPositive(double price, double size) {
        return price > 0 && size > 0 && Double.isFinite(price + size);
    }
}
