package dev.fairtick.ingest.named;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The top of each book in a file whose rows give only what has changed. */
final class CarriedBooks {
    /** After so long a silence, which is more than a lunch break, a side that is not given again is no longer known. */
    private static final long LONGEST_SILENCE = Duration.ofHours(4).toNanos();

    /** The bid, the ask and their sizes. */
    static final class Book {
        final double[] top = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
        final boolean[] known = new boolean[2];
        private long nanos;
        private int waiting;
    }

    private final Map<List<String>, Book> books = new HashMap<>();
    private long leftOut;

    /** A book as it stands at an instant, to be changed by the caller. */
    Book at(String symbol, String venue, long nanos) {
        Book book = books.compute(
                List.of(symbol, venue),
                (key, old) -> old == null || nanos - old.nanos > LONGEST_SILENCE ? new Book() : old);
        book.nanos = nanos;
        return book;
    }

    /** Whether a book that has just changed is a quote. It is none until both its sides are known. */
    boolean isWhole(Book book) {
        boolean whole = book.known[0] && book.known[1];
        // The first row of a book nearly always lacks a side, and the next row brings what it said.
        leftOut += !whole && book.waiting++ > 0 ? 1 : 0;
        return whole;
    }

    List<String> warnings(String file) {
        return leftOut == 0
                ? List.of()
                : List.of(file + ": " + leftOut + " rows come before their book's other side is"
                        + " known, and are left out. If the file goes on from another, join the two into one");
    }
}
