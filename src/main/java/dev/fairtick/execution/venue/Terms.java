package dev.fairtick.execution.venue;

import java.io.Serializable;

/**
 * How a trader's orders are treated, on either kind of exchange.
 *
 * @param latency the seconds that an order or a cancellation takes to arrive
 * @param maker the fee on a resting order's fills
 * @param taker the fee on all others
 */
public record Terms(QueueRule queueRule, double latency, Fee maker, Fee taker) implements Serializable {
    /** No latency and no fees. */
    public static final Terms FREE = new Terms(QueueRule.CAUTIOUS, 0, new Fee(0, 0), new Fee(0, 0));

    /**
     * A fee, which is negative for a rebate.
     *
     * @param perShare in price units
     * @param ofValue as a fraction of the value traded
     */
    public record Fee(double perShare, double ofValue) implements Serializable {
        double on(double shares, double price) {
            return shares * (perShare + ofValue * Math.abs(price));
        }
    }

    public Terms {
        if (!(latency >= 0)) {
            throw new IllegalArgumentException("latency must be 0 or above, not " + latency);
        }
    }
}
