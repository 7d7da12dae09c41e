package dev.fairtick.book.top;

import java.util.List;
import java.util.Locale;

/** The ways in which one side of the top of a book can change. */
public enum TopEvent {
    /** The best queue grows. */
    LIMIT(1),
    /** The best price improves, which needs a spread of more than a tick. */
    INSIDE(1),
    /** The best queue shrinks or the price retreats, for any reason but a known market order. */
    CANCEL(-1),
    /** The same, through a market order. Only a day with trades or order flow has these. */
    MARKET(-1);

    public static final List<TopEvent> ALL = List.of(values());

    private final int support;

    TopEvent(int support) {
        this.support = support;
    }

    /** 1 if the event strengthens its side, and -1 if it weakens it. */
    public int support() {
        return support;
    }

    /** Its place in {@link #ALL}. */
    @SuppressWarnings("EnumOrdinal") // The number indexes arrays in memory, and is never stored.
    public int index() {
        return ordinal();
    }

    /** The name in the result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
