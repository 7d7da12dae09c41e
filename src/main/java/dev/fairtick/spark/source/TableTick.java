package dev.fairtick.spark.source;

import dev.fairtick.book.Quote;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.lake.Digests;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table.
 *
 * @param day its symbol, and its date on the exchange's clock
 * @param filedUnder what the table's date column says; null if it has none, or that is no date
 * @param quote null if the row cannot be read
 * @param fault why it cannot; otherwise empty
 */
record TableTick(
        StockDay day,
        @Nullable LocalDate filedUnder,
        String venue,
        @Nullable Quote quote,
        String fault) {
    /** A hash of what the row says. */
    long digest() {
        return Digests.mix(quote == null ? fault.hashCode() : Digests.ofAll(quote), venue.hashCode());
    }
}
