package dev.fairtick.lake;

import dev.fairtick.book.trade.Trade;
import dev.fairtick.io.text.TypedColumn;
import dev.fairtick.io.text.TypedColumns;
import org.jspecify.annotations.Nullable;

/** Finds the fields of a trade among typed columns of any names, and reads the current row as a trade. */
final class TradeColumns {
    private final Conventions conventions;
    private final TypedColumn price;
    private final TypedColumn size;
    private final @Nullable TypedColumn side;
    private final @Nullable TypedColumn buyerIsMaker;
    private final @Nullable TypedColumn exchange;
    private final @Nullable TypedColumn condition;
    private final @Nullable TypedColumn correction;

    /** Selects the columns, and refuses a source that lacks a price or a size. */
    TradeColumns(TypedColumns source, Conventions conventions) {
        this.conventions = conventions;
        price = source.column(conventions.columns().require(Field.PRICE, source.names(), source.place()));
        size = source.column(conventions.columns().require(Field.SIZE, source.names(), source.place()));
        side = optional(source, Field.SIDE);
        buyerIsMaker = optional(source, Field.BUYER_IS_MAKER);
        exchange = optional(source, Field.VENUE);
        condition = optional(source, Field.CONDITION);
        correction = optional(source, Field.CORRECTION);
    }

    /** The current row's trade. One that is to be left out, as an official price is, has the size 0. */
    Trade trade(long nanos) {
        double at = conventions.price(price.number());
        double shares = size.number();
        Trade.Kind kind = conventions.trades().kindOf(text(exchange), text(condition));
        if (kind == null || TradeConventions.omissionOf(at, shares, text(correction)) != null) {
            return new Trade(nanos, 0, 0, 0, Trade.Kind.SPECIAL);
        }
        int sign =
                side != null ? TradeConventions.signOf(text(side)) : TradeConventions.signOfMaker(text(buyerIsMaker));
        return new Trade(nanos, at, shares, sign, kind);
    }

    private @Nullable TypedColumn optional(TypedColumns source, Field field) {
        return conventions
                .columns()
                .find(field, source.names(), source.place())
                .map(source::column)
                .orElse(null);
    }

    private static String text(@Nullable TypedColumn column) {
        return column == null ? "" : column.text().strip();
    }
}
