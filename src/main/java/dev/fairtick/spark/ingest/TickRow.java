package dev.fairtick.spark.ingest;

import dev.fairtick.book.Quote;
import dev.fairtick.ingest.Tick;
import dev.fairtick.lake.Digests;

/**
 * A tick of a known stock-day.
 *
 * @param file the number of the file that it came from
 */
record TickRow(int file, Tick.Origin origin, Quote quote, boolean doubted) {
    /** A hash of what the tick says, with or without its further columns, whichever file it is from. */
    long digest(boolean further) {
        return Digests.of(origin.condition().isEmpty() ? venue() : venue() + " " + origin.condition(), quote, further);
    }

    String venue() {
        return origin.venue();
    }
}
