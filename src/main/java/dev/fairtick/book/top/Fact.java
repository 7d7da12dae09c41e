package dev.fairtick.book.top;

import java.util.Locale;

/** A figure by which a simulated market is compared with a real one. Units are ticks, seconds and shares. */
public enum Fact {
    /** Changes of the best bid or ask, or of its size, a second. A row that changes both sides counts twice. */
    EVENTS,
    /** The mean size of a best queue, weighted by time. */
    QUEUE,
    /** The mean spread, weighted by time. */
    SPREAD,
    /** The root mean square of the mid's move over a second. One move starts at each whole second. */
    VOLATILITY_1,
    /** The same over 10 seconds, divided by the root of 10. */
    VOLATILITY_10,
    /** The same over 120 seconds, divided by the root of 120. */
    VOLATILITY_120,
    /** The slope of the regression of the mid's move over the next 10 seconds on the imbalance. */
    IMBALANCE_10,
    /** The mean move of the mid from just before a market order to 10 seconds after it, in the order's direction. */
    RESPONSE_10,
    /** The shares a second that market orders take from the best queues. */
    VOLUME,
    /** The share of small limit orders that are filled within a minute of joining a best queue. */
    FILL_RATE,
    /** The mean gain of such an order, from its price to the mid 10 seconds after its fill. */
    MARKOUT;

    /** Whether it says how the mid responds to something.  */
    public boolean isResponse() {
        return this == IMBALANCE_10 || this == RESPONSE_10;
    }

    /**
     * Whether it counts in the distance between two markets. Those that need trades do not, as only some days have
     * them.
     */
    public boolean isLevel() {
        return !isResponse() && this != VOLUME && this != FILL_RATE && this != MARKOUT;
    }

    /** The name in the result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
