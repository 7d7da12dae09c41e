package dev.fairtick.ingest.databento;

import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.OrderKind;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Side;
import dev.fairtick.ingest.Depth;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows market-by-price records, each of which carries the book. The records that take a trade's size out are part of
 * that trade. A modification does not say where it came from, so that is read from how the levels have changed.
 */
final class LevelFeed extends Feed {
    private Depth depth;
    private Depth beforeTrade;
    private boolean eventEnded = true;

    LevelFeed(int levels, int keptLevels, BiConsumer<Quote, Boolean> rows) {
        super(keptLevels, rows);
        depth = new Depth(levels);
        beforeTrade = depth;
    }

    void apply(Message message, Depth after) {
        Depth before = depth;
        doubted = message.followsGap();
        if (message.isSnapshot() || message.action() == 'R') {
            restate();
            depth = after;
        } else if (message.action() == 'T' || belongsToTrade(message)) {
            if (message.action() == 'T') {
                trade(message, true);
            }
            beforeTrade = tradeTookSize ? beforeTrade : before;
            depth = after;
            tradeTookSize = sizeTaken() > 0;
        } else {
            endTrade();
            depth = after;
            emit(event(message, before));
        }
        eventEnded = message.endsEvent();
    }

    @Override
    Depth depth() {
        return depth;
    }

    private boolean belongsToTrade(Message message) {
        if (trade == null || !eventEnded || message.action() == 'F') {
            return trade != null;
        }
        boolean removes = message.action() != 'A'
                && trade.side() != null
                && message.side() != trade.side().opposite();
        return removes && (!tradeTookSize || sizeTaken() < trade.size());
    }

    private double sizeTaken() {
        double taken = 0;
        for (Side side : Side.values()) {
            for (int level = 0; level < depth.levels() && trade != null && trade.side() != side.opposite(); level++) {
                taken += beforeTrade.lostAt(side, level, depth);
            }
        }
        return taken;
    }

    private @Nullable OrderEvent event(Message message, Depth before) {
        Side side = message.side();
        return side == null
                ? null
                : switch (message.action()) {
                    case 'A' -> resized(side, message.price(), message.size());
                    case 'C' -> resized(side, message.price(), -message.size());
                    case 'M' -> modification(side, message.price(), before);
                    default -> null;
                };
    }

    private @Nullable OrderEvent modification(Side side, double price, Depth before) {
        double gained = depth.sizeAt(side, price) - before.sizeAt(side, price);
        for (int level = 0; level < before.levels(); level++) {
            double lost = before.lostAt(side, level, depth);
            double from = before.price(side, level);
            if (lost > 0) {
                return from == price || gained <= 0
                        ? resized(side, from, -lost)
                        : new OrderEvent(OrderKind.MODIFY, side, price, gained > 0 ? gained : lost, from);
            }
        }
        return resized(side, price, gained);
    }
}
