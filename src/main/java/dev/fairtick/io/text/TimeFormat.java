package dev.fairtick.io.text;

import java.io.Serializable;
import java.time.format.DateTimeFormatter;

/**
 * How to read the timestamps that could be read in more than one way.
 *
 * @param block where users set these, for messages
 * @param pattern of {@link DateTimeFormatter}; empty for the forms that need none
 * @param unit the nanoseconds in one count of an integer time; 0 to tell by its size
 */
public record TimeFormat(String block, String pattern, long unit, DateOrder order) implements Serializable {
    /** Which comes first in a date such as 07/10/2013. */
    public enum DateOrder {
        /** As the first date that can be read in only one way shows. */
        AUTO,
        DAY_FIRST,
        MONTH_FIRST
    }

    public static TimeFormat usual(String block) {
        return new TimeFormat(block, "", 0, DateOrder.AUTO);
    }
}
