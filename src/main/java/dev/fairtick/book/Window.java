package dev.fairtick.book;

import dev.fairtick.BadInputException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;

/** The part of a trading day that is fitted, [start, end) on the exchange's clock. An end at midnight is 24:00. */
public record Window(LocalTime start, LocalTime end) implements Serializable {
    public Window {
        if (!start.isBefore(end) && !end.equals(LocalTime.MIDNIGHT)) {
            throw new BadInputException(
                    "the window " + start + "-" + end + " must end after it starts, within one day");
        }
    }

    /** Reads a window such as {@code 10:00-15:00} or {@code 9:30:15-24:00}. */
    public static Window parse(String text) {
        String[] parts = text.split("-", -1);
        DateTimeFormatter clock = DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT);
        String cure = "'" + text + "' is not a window: write it like 10:00-15:00";
        if (parts.length != 2 || parts[0].strip().startsWith("24")) {
            throw new BadInputException(cure);
        }
        try {
            return new Window(LocalTime.parse(parts[0].strip(), clock), LocalTime.parse(parts[1].strip(), clock));
        } catch (DateTimeParseException e) {
            throw new BadInputException(cure, e);
        }
    }

    /** The window on one day at one exchange. */
    public Span on(LocalDate date, ZoneId zone) {
        LocalDate lastDay = end.equals(LocalTime.MIDNIGHT) ? date.plusDays(1) : date;
        return new Span(nanos(ZonedDateTime.of(date, start, zone)), nanos(ZonedDateTime.of(lastDay, end, zone)));
    }

    private static long nanos(ZonedDateTime time) {
        return Duration.between(Instant.EPOCH, time.toInstant()).toNanos();
    }

    /** The instants [start, end), in nanoseconds since the epoch. */
    public record Span(long start, long end) {
        public double seconds() {
            return (end - start) / 1e9;
        }
    }
}
