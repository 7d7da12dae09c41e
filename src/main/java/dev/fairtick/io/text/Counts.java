package dev.fairtick.io.text;

import dev.fairtick.BadInputException;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads counts of s, ms, us or ns since 1970, and refuses one that cannot be such a count. */
final class Counts {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** Read as a count, a time of day such as 103000250 falls before this. */
    private static final long YEAR_1980 = 3652 * Timestamps.NANOS_PER_DAY;

    /** A count that is so many years from the date of its file, folder or row has been misread. */
    private static final int DECADES = 20;

    private final TimeFormat format;
    private final Supplier<Optional<LocalDate>> date;

    // The instants that need no look at the date, as they are within a year of one that has had it.
    private long from = Long.MAX_VALUE;
    private long until = Long.MIN_VALUE;

    Counts(TimeFormat format, Supplier<Optional<LocalDate>> date) {
        this.format = format;
        this.date = date;
    }

    /** The nanoseconds in one count: those of the settings, or else those that its size shows, or else 0. */
    long unitOf(long count) {
        return format.unit() != 0 ? format.unit() : unitShownBy(count);
    }

    /** Refuses the instant that a count came to, if it cannot be right. */
    long checked(long count, long nanos) {
        if (nanos >= from && nanos <= until) {
            return nanos;
        }
        int year = LocalDate.ofEpochDay(nanos / Timestamps.NANOS_PER_DAY).getYear();
        // A date in the future is a bond's maturity or the like.
        LocalDate given = date.get()
                .filter(day -> day.getYear() >= 1980
                        && day.getYear() <= Year.now(ZoneOffset.UTC).getValue() + 1)
                .orElse(null);
        boolean guessed = format.unit() == 0;
        boolean farOff =
                given != null && (nanos < YEAR_1980 || (guessed && Math.abs(year - given.getYear()) >= DECADES));
        if (farOff || (guessed && nanos < YEAR_1980) || unitShownBy(nanos) != 1) {
            throw new BadInputException("the timestamp " + count + " would be in " + year
                    + (farOff ? ", but its file, folder or row is dated " + given : "") + ": set the right "
                    + format.block() + ".time-unit or, if it is the digits of a clock, give a " + format.block()
                    + ".timestamp-pattern such as HmmssSSS");
        }
        from = Math.max(YEAR_1980, nanos - 365 * Timestamps.NANOS_PER_DAY);
        until = nanos + 365 * Timestamps.NANOS_PER_DAY;
        return nanos;
    }

    /** The value of text that is nothing but digits, or else -1. */
    static long digits(String text) {
        long count = text.isEmpty() || text.length() > 19 ? -1 : 0;
        for (int i = 0; i < text.length() && count >= 0; i++) {
            int digit = text.charAt(i) - '0';
            count = digit < 0 || digit > 9 ? -1 : 10 * count + digit;
        }
        return count;
    }

    static String nameOf(long unit) {
        return unit == 1
                ? "nanoseconds"
                : unit == 1000 ? "microseconds" : unit == NANOS_PER_SECOND ? "seconds" : "milliseconds";
    }

    /** The one of s, ms, us and ns in which a count since the epoch is between 1973 and 2261, or else 0. */
    private static long unitShownBy(long count) {
        // This runs for every row of a lake, so it avoids dividing by a variable.
        long unit = NANOS_PER_SECOND;
        for (long perSecond = 1; perSecond <= NANOS_PER_SECOND; perSecond *= 1000, unit /= 1000) {
            if (count >= 100_000_000L * perSecond && count < 9_200_000_000L * perSecond) {
                return unit;
            }
        }
        return 0;
    }
}
