package dev.fairtick.ingest;

import dev.fairtick.book.Quote;
import dev.fairtick.lake.TickKind;
import java.io.Serializable;
import java.time.LocalDate;

/**
 * A quote or a trade, and the stock-day that it belongs to.
 *
 * @param origin its venue and its condition, each empty if the file gives none
 * @param quote the quote, or the trade {@link Trade#asRow as a row}
 * @param doubted whether the file itself shows that the book may be wrong here
 */
public record Tick(String symbol, LocalDate date, TickKind kind, Origin origin, Quote quote, boolean doubted) {
    /** Where a tick comes from. Only a trade has a condition. */
    public record Origin(String venue, String condition) implements Serializable {}

    public String venue() {
        return origin.venue();
    }
}
