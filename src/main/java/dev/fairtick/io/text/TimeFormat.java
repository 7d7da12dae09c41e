package dev.fairtick.io.text;

import dev.fairtick.BadInputException;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How to read the timestamps that could be read in more than one way.
 *
 * @param block where users set these, for messages
 * @param pattern of {@link DateTimeFormatter}; empty for the forms that need none
 * @param unit the nanoseconds in one count of an integer time; 0 to tell by its size
 * @param zone the clock of times that have no offset; null for the exchange's
 */
public record TimeFormat(
        String block,
        String pattern,
        long unit,
        DateOrder order,
        @Nullable ZoneId zone) implements Serializable {
    /** UTC or GMT as a word or an end of a column's name, with any offset after it, or Refinitiv's mark for GMT. */
    private static final Pattern ZONE_IN_NAME = Pattern.compile(
            "(?:^(?i:utc|gmt)|(?i:utc|(?<!m)gmt)$|(?:(?<![a-zA-Z])(?i:utc|gmt)|(?<=[a-z])(?:UTC|GMT|Utc|Gmt))(?![a-z]))"
                    + "\\s*([+-]\\d\\d?(?::?\\d\\d)?)?|\\[G]");

    /** Which comes first in a date such as 07/10/2013. */
    public enum DateOrder {
        /** As the first date that can be read in only one way shows. */
        AUTO,
        DAY_FIRST,
        MONTH_FIRST
    }

    public static TimeFormat usual(String block) {
        return new TimeFormat(block, "", 0, DateOrder.AUTO, null);
    }

    /** A column's name without what it says of its zone. */
    public static String withoutZone(String column) {
        return ZONE_IN_NAME.matcher(column).replaceAll("").replace("[L]", "");
    }

    /** This format for a column whose name may give its zone. A zone from the settings comes first. */
    public TimeFormat forColumn(String name) {
        Matcher said = ZONE_IN_NAME.matcher(name);
        if (!said.find()) {
            return this;
        }
        try {
            return orZone(ZoneId.of("UTC" + Objects.toString(said.group(1), "")));
        } catch (DateTimeException e) {
            throw new BadInputException("the column " + name + " names no valid offset: rename it", e);
        }
    }

    /** This format with a zone, unless it has one. */
    public TimeFormat orZone(ZoneId clock) {
        return zone == null ? new TimeFormat(block, pattern, unit, order, clock) : this;
    }
}
