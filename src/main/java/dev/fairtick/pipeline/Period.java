package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.StoredTicks;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;

/**
 * The trading days that a calibration is asked for. Each end is a date, a word of {@link #WORDS}, or empty for no
 * limit.
 */
public record Period(String from, String to) {
    /** The lake's last day, and two days of the exchange's calendar. */
    public static final List<String> WORDS = List.of("latest", "yesterday", "today");

    /** The days from one to another, both included. */
    record Range(LocalDate first, LocalDate last) {
        boolean contains(LocalDate date) {
            return !date.isBefore(first) && !date.isAfter(last);
        }
    }

    Range resolve(Lake lake, StockReader reader, List<String> symbols, Instant now) throws IOException {
        LocalDate first = from.isEmpty() ? LocalDate.MIN : date(from, lake, reader, symbols, now);
        LocalDate last = to.isEmpty() ? LocalDate.MAX : to.equals(from) ? first : date(to, lake, reader, symbols, now);
        if (first.isAfter(last)) {
            throw new BadInputException("--from " + first + " is after --to " + last + ": swap them");
        }
        return new Range(first, last);
    }

    static BadInputException noDays(Lake lake, String which) {
        return new BadInputException(Storage.show(lake.root()) + " has no folder like symbol=AIG/date=2013-10-07"
                + which + ": check --input and the dates, or run ingest");
    }

    private static LocalDate date(String text, Lake lake, StockReader reader, List<String> symbols, Instant now)
            throws IOException {
        if (!WORDS.contains(text)) {
            return LocalDate.parse(text);
        }
        NavigableSet<LocalDate> dates = lake.dates();
        // A window past midnight ends in the next day's folder, so the last folder starts none that is whole.
        if (text.equals("latest") && reader.calibration().window().passesMidnight() && dates.size() > 1) {
            dates.pollLast();
        }
        for (LocalDate date : dates.descendingSet()) {
            Optional<StoredTicks> stock = lake
                    .list(
                            symbol -> text.equals("latest") || symbols.isEmpty() || symbols.contains(symbol),
                            date::equals)
                    .stream()
                    .findFirst();
            if (stock.isPresent()) {
                return text.equals("latest")
                        ? date
                        : LocalDate.ofInstant(now, reader.zone(stock.get())).minusDays(text.equals("today") ? 0 : 1);
            }
        }
        throw noDays(lake, "");
    }
}
