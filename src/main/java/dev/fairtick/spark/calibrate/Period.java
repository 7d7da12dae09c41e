package dev.fairtick.spark.calibrate;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Window;
import dev.fairtick.spark.source.TickFilter;
import dev.fairtick.spark.source.TickSource;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The trading days that a calibration is asked for. Each end is a date, one of {@link #WORDS}, or empty for no limit.
 */
public record Period(String from, String to) implements Serializable {
    /** The last day whose window is whole, and two days of the exchange's calendar. */
    static final List<String> WORDS = List.of("latest", "yesterday", "today");

    /**
     * These days as dates.
     *
     * @param symbols whose exchange says what day it is; empty for any
     */
    TickFilter resolve(TickSource source, Window window, Set<String> symbols, Instant now, Consumer<String> log)
            throws IOException {
        LatestDay latest = new LatestDay(source, window, log);
        LocalDate first = from.isEmpty() ? LocalDate.MIN : date(from, latest, symbols, now);
        LocalDate last = to.isEmpty() ? LocalDate.MAX : to.equals(from) ? first : date(to, latest, symbols, now);
        if (first.isAfter(last)) {
            throw new BadInputException("--from " + first + " is after --to " + last + ": swap them");
        }
        return new TickFilter(first, last, symbols);
    }

    private static LocalDate date(String text, LatestDay latest, Set<String> symbols, Instant now) throws IOException {
        TickSource source = latest.source();
        return switch (text) {
            case "latest" -> latest.find();
            case "today" -> LocalDate.ofInstant(now, source.exchangeZone(symbols));
            case "yesterday" ->
                LocalDate.ofInstant(now, source.exchangeZone(symbols)).minusDays(1);
            default -> LocalDate.parse(text);
        };
    }
}
