package dev.fairtick.ingest;

import dev.fairtick.book.Quote;
import java.time.LocalDate;

/**
 * A quote, and the stock-day that it belongs to.
 *
 * @param venue empty if the file names none
 * @param doubted whether the file itself shows that the book may be wrong here
 */
public record Tick(String symbol, String venue, LocalDate date, Quote quote, boolean doubted) {}
