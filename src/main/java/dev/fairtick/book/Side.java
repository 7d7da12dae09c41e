package dev.fairtick.book;

import java.util.Locale;

/** A side of the book. */
public enum Side {
    BID(-1),
    ASK(1);

    private final int outward;

    Side(int outward) {
        this.outward = outward;
    }

    public Side opposite() {
        return this == BID ? ASK : BID;
    }

    /** The sign of a step away from the other side: down for the bid, up for the ask. */
    public int outward() {
        return outward;
    }

    /** 0 for the bid and 1 for the ask. Arithmetic on it spares the simulator a branch that cannot be predicted. */
    public int index() {
        return (outward + 1) >> 1;
    }

    /** The name in lakes and result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
