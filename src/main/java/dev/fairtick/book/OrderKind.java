package dev.fairtick.book;

import java.util.Locale;

/** What caused a row of order flow. */
public enum OrderKind {
    LIMIT,
    CANCEL,
    /** All the executions of one aggressor. Its side is that of the resting orders. */
    MARKET,
    /** An order moves to another price on its side. */
    MODIFY,
    /** An execution against an order that the book does not show. No model counts it. */
    HIDDEN,
    /** An execution in an auction. No model counts it. */
    AUCTION;

    /** The name in lakes and result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
