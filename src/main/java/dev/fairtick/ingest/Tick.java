package dev.fairtick.ingest;

import dev.fairtick.book.Quote;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/**
 * A quote, and the stock-day that it belongs to.
 *
 * @param venue empty if the file names none
 */
public record Tick(String symbol, String venue, LocalDate date, Quote quote) {
    Tick(String symbol, String venue, ZoneId zone, Quote quote) {
        this(symbol, venue, LocalDate.ofInstant(Instant.ofEpochSecond(0, quote.nanos()), zone), quote);
    }
}
