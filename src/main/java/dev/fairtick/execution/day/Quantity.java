package dev.fairtick.execution.day;

import dev.fairtick.BadInputException;
import dev.fairtick.execution.venue.Shares;
import java.io.Serializable;
import java.math.BigDecimal;

/**
 * The size of an order as a user gives it.
 *
 * @param amount shares, or else a percentage of the daily volume
 */
public record Quantity(double amount, boolean isPercent) implements Serializable {
    /** Reads text such as 500, 0.25 or 1%, or throws {@link NumberFormatException}. */
    public static Quantity parse(String text) {
        boolean isPercent = text.endsWith("%");
        return new Quantity(
                new BigDecimal(text.substring(0, text.length() - (isPercent ? 1 : 0))
                                .strip())
                        .doubleValue(),
                isPercent);
    }

    /**
     * A percentage comes to a whole number of lots, and to at least one unless it is 0.
     *
     * @param volume the stock's daily volume; NaN if that is not known
     */
    public double shares(String symbol, double volume, double lot) {
        if (!isPercent || amount == 0) {
            return amount;
        }
        if (Double.isNaN(volume)) {
            throw new BadInputException(text() + " of " + symbol
                    + " needs its daily volume, from the trades of a day before the order: give"
                    + " --daily-volume, or the quantity in shares");
        }
        return Math.max(lot, Shares.round(amount / 100 * volume, lot));
    }

    public String text() {
        return Shares.text(amount) + (isPercent ? "%" : "");
    }
}
