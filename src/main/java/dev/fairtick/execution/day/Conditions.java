package dev.fairtick.execution.day;

import java.io.Serializable;

/**
 * How a stock's market at one time of day compares with that of some other hours. All but the last two are factors.
 *
 * @param activity on the rate of the book's events
 * @param queue on every size in the book
 * @param widening on the spread
 * @param spread the usual one at that time, in ticks
 * @param isOpen false in a break, such as one for lunch
 */
public record Conditions(
        double activity, double volatility, double queue, double widening, double spread, boolean isOpen)
        implements Serializable {
    public static final Conditions USUAL = new Conditions(1, 1, 1, 1, 1, true);

    /** The book's clock is all but stopped. */
    static final Conditions CLOSED = new Conditions(1e-9, 0, 1, 1, 1, false);
}
