package dev.fairtick.execution;

/**
 * Shares that a trader got: those of a market order, or a part of a limit order.
 *
 * @param size in shares, which may be fractional
 * @param price the mean over its shares at the exchange, in price units, without the fee and the surcharge
 * @param passive whether the order was resting
 * @param fee for all its shares, in price units; negative for a rebate
 * @param surcharge what all its shares cost beyond that price, in price units: for lasting impact, and in a simulation
 *     for the spread of the hour
 */
public record Fill(double time, int stock, double size, double price, boolean passive, double fee, double surcharge) {
    /** A market order with no fee. */
    public Fill(double time, int stock, long shares, double price) {
        this(time, stock, (double) shares, price, false, 0, 0);
    }

    /** The size in whole shares. */
    public long shares() {
        return Math.round(size);
    }
}
