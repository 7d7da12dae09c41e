package dev.fairtick.execution.venue;

import dev.fairtick.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A stock as an exchange lists it.
 *
 * @param lot the smallest number of shares that can be traded
 * @param lackOfTrades why its trades are not known, and the cure; null if they are
 */
public record Listing(
        String symbol,
        double tickSize,
        double lot,
        @Nullable String lackOfTrades) {
    /** Refuses a quantity that is no whole number of lots. */
    public void check(double shares) {
        if (round(shares) != shares) {
            throw new BadInputException(
                    "the quantity of " + symbol + " is " + Shares.text(shares) + ", but its sizes are all "
                            + (lot == 1 ? "whole shares" : "multiples of " + Shares.text(lot)) + ": round it");
        }
    }

    /** Refuses something, such as "a limit order", if the stock's trades are not known. */
    public void requireTrades(String what) {
        if (lackOfTrades != null) {
            throw new BadInputException(what + " needs trades or order flow, and " + lackOfTrades);
        }
    }

    /** Divides where it can, so that 4827 ticks of 0.01 are 48.27 and not 48.269999999999996. */
    public double inPriceUnits(double ticks) {
        double ticksInUnit = Math.rint(1 / tickSize);
        return ticksInUnit * tickSize == 1 ? ticks / ticksInUnit : ticks * tickSize;
    }

    double round(double shares) {
        return Shares.round(shares, lot);
    }
}
