package dev.fairtick.ingest.databento;

import dev.fairtick.book.Side;
import org.jspecify.annotations.Nullable;

/**
 * One record of a Databento feed.
 *
 * @param action Add, Cancel, Modify, cleaR, Trade, Fill or None
 * @param side for a trade, the aggressor's
 * @param order the order's identifier, or empty
 */
record Message(char action, @Nullable Side side, double price, double size, String order, int flags) {
    /** The flag of a record that follows a gap which the feed could not recover. */
    static final int MAYBE_BAD_BOOK = 4;

    private static final int LAST = 128;
    private static final int TOP_OF_BOOK = 64;
    private static final int SNAPSHOT = 32;

    boolean endsEvent() {
        return (flags & LAST) != 0;
    }

    /** Whether it stands for the whole of its side. */
    boolean isTopOfBook() {
        return (flags & TOP_OF_BOOK) != 0;
    }

    boolean followsGap() {
        return (flags & MAYBE_BAD_BOOK) != 0;
    }

    boolean isSnapshot() {
        return (flags & SNAPSHOT) != 0;
    }
}
