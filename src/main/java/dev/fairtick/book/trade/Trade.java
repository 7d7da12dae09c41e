package dev.fairtick.book.trade;

import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One trade, in price units and shares.
 *
 * @param nanos nanoseconds since the epoch
 * @param sign 1 if the buyer was the aggressor, -1 if the seller was, and 0 if that is not known
 */
public record Trade(long nanos, double price, double size, int sign, Kind kind) {
    private static final List<Kind> KINDS = List.of(Kind.values());

    /** How a trade came about. Every kind is volume, but only the first meets the quotes. */
    public enum Kind {
        /** Continuous trading on an exchange. */
        CONTINUOUS,
        OFF_EXCHANGE,
        /** An auction or a cross. */
        AUCTION,
        /** Under any other condition, such as a late report or an average price. */
        SPECIAL
    }

    /** The trade that an event of order flow is, if it is one. */
    public static @Nullable Trade of(long nanos, OrderEvent event) {
        Kind kind =
                switch (event.kind()) {
                    case MARKET, HIDDEN -> Kind.CONTINUOUS;
                    case AUCTION -> Kind.AUCTION;
                    default -> null;
                };
        return kind == null || !(event.size() > 0) || Double.isNaN(event.price())
                ? null
                : new Trade(
                        nanos,
                        event.price(),
                        event.size(),
                        event.side() == null ? 0 : event.side().outward(),
                        kind);
    }

    /**
     * This trade in the four numbers of a quote. In that form it is sorted, digested and shuffled by the same code as
     * quotes are. Such a row is never mixed with real quotes.
     */
    @SuppressWarnings("EnumOrdinal") // The number lives in memory only.
    public Quote asRow() {
        return Quote.of(nanos, 0, price, size, sign, kind.ordinal());
    }

    /** The trade that {@link #asRow} made a row of. */
    public static Trade in(Quote row) {
        return new Trade(row.nanos(), row.bid(), row.ask(), (int) row.bidSize(), KINDS.get((int) row.askSize()));
    }
}
