package dev.fairtick.ingest.databento;

import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.OrderKind;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Side;
import dev.fairtick.ingest.Depth;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one instrument's Databento records into rows of order flow. The trades of one aggressor wait here until the
 * book has lost their size, and then make one row.
 */
abstract sealed class Feed permits OrderFeed, LevelFeed {
    /** The trades that wait, with the resting side, the first price and the size so far. */
    @Nullable
    OrderEvent trade;

    /** Whether they have taken anything that the book showed. */
    boolean tradeTookSize;

    /** Whether the book may be wrong, as records are missing. */
    boolean doubted;

    /** Takes each row, and whether it is doubted. */
    private final BiConsumer<Quote, Boolean> rows;

    private final int keptLevels;
    private long nanos = Long.MIN_VALUE;
    private boolean restated;

    Feed(int keptLevels, BiConsumer<Quote, Boolean> rows) {
        this.keptLevels = keptLevels;
        this.rows = rows;
    }

    /** The book now. */
    abstract Depth depth();

    /** Moves to the instant of the next record. A book that was restated gets its row here, with no event. */
    final void reach(long instant) {
        if (instant != nanos) {
            endInstant();
            nanos = instant;
        }
        if (restated) {
            restated = false;
            emit(null);
        }
    }

    /** Says that a snapshot is about to change the book. Its own timestamps are old, so it gets no row yet. */
    final void restate() {
        endInstant();
        restated = true;
    }

    void endInstant() {
        endTrade();
    }

    /** Takes a trade. One with no side, amid those of an aggressor, is that aggressor meeting a hidden order. */
    final void trade(Message message, boolean sameAggressor) {
        Side resting = message.side() == null ? null : message.side().opposite();
        if (trade != null && trade.side() != null && resting == null) {
            return;
        }
        if (trade != null && (trade.side() != resting || !sameAggressor)) {
            endTrade();
        }
        trade = trade == null
                ? new OrderEvent(OrderKind.MARKET, resting, message.price(), message.size())
                : new OrderEvent(OrderKind.MARKET, resting, trade.price(), trade.size() + message.size());
    }

    final void endTrade() {
        if (trade != null) {
            OrderKind kind =
                    !tradeTookSize ? OrderKind.HIDDEN : trade.side() == null ? OrderKind.AUCTION : OrderKind.MARKET;
            emit(new OrderEvent(kind, trade.side(), trade.price(), trade.size()));
        }
        trade = null;
        tradeTookSize = false;
    }

    final void emit(@Nullable OrderEvent event) {
        rows.accept(depth().quote(nanos, event, keptLevels), doubted);
    }

    /** The event of a price whose size has grown or shrunk; null if it has not. */
    static @Nullable OrderEvent resized(Side side, double price, double growth) {
        return Math.abs(growth) > 0
                ? new OrderEvent(growth > 0 ? OrderKind.LIMIT : OrderKind.CANCEL, side, price, Math.abs(growth))
                : null;
    }
}
