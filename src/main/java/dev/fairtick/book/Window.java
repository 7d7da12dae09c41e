package dev.fairtick.book;

import dev.fairtick.BadInputException;
import dev.fairtick.Internal;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;

/**
 * The part of a trading day that is fitted, [start, end) on the exchange's clock. An end that is not after the start is
 * on the next calendar day.
 */
public record Window(LocalTime start, LocalTime end) implements Serializable {
    private static final String NEXT_DAY = "+1";

    /** A longer window past midnight is more likely to be two times in the wrong order. */
    private static final Duration PLAUSIBLE_NIGHT = Duration.ofHours(14);

    /**
     * Reads a window such as {@code 10:00-15:00}, {@code 9:30:15-24:00}, {@code 22:00-02:00} or {@code 17:00-16:00+1}.
     */
    public static Window parse(String text) {
        boolean nextDay = text.strip().endsWith(NEXT_DAY);
        String[] parts = text.strip().replaceFirst("\\+1$", "").split("-", -1);
        DateTimeFormatter clock = DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT);
        String cure = "'" + text + "' is not a window: write it like 10:00-15:00";
        if (parts.length != 2 || parts[0].strip().startsWith("24")) {
            throw new BadInputException(cure);
        }
        Window window;
        try {
            window = new Window(LocalTime.parse(parts[0].strip(), clock), LocalTime.parse(parts[1].strip(), clock));
        } catch (DateTimeParseException e) {
            throw new BadInputException(cure, e);
        }
        if (nextDay && window.start.isBefore(window.end)) {
            throw new BadInputException("the window " + text + " is longer than 24 hours: shorten it");
        }
        if (!nextDay
                && window.passesMidnight()
                && Duration.between(window.start, window.end).plusDays(1).compareTo(PLAUSIBLE_NIGHT) > 0) {
            throw new BadInputException("the window " + text + " must end after it starts: swap the times, or write "
                    + text + NEXT_DAY + " if it does run into the next day");
        }
        return window;
    }

    /** The text that {@link #parse} reads as this window. */
    @Internal
    public String text() {
        boolean toMidnight = end.equals(LocalTime.MIDNIGHT);
        return start + "-" + (toMidnight ? "24:00" : end) + (passesMidnight() ? NEXT_DAY : "");
    }

    /** Whether some of the window is on the calendar day after its start. */
    public boolean passesMidnight() {
        return !start.isBefore(end) && !end.equals(LocalTime.MIDNIGHT);
    }

    /** Its length on a day without a change of the clocks. */
    @Internal
    public double seconds() {
        return on(LocalDate.EPOCH, ZoneOffset.UTC).seconds();
    }

    /** The window that starts on one day at one exchange. */
    public Span on(LocalDate date, ZoneId zone) {
        LocalDate lastDay = start.isBefore(end) ? date : date.plusDays(1);
        return new Span(nanos(ZonedDateTime.of(date, start, zone)), nanos(ZonedDateTime.of(lastDay, end, zone)));
    }

    private static long nanos(ZonedDateTime time) {
        return Duration.between(Instant.EPOCH, time.toInstant()).toNanos();
    }

    /** The instants [start, end), in nanoseconds since the epoch. */
    public record Span(long start, long end) implements Serializable {
        public double seconds() {
            return (end - start) / 1e9;
        }
    }
}
