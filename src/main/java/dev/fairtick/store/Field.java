package dev.fairtick.store;

import java.util.List;

/** The columns that a table of quotes is read by, and the names that they are recognised under. */
public enum Field {
    TIMESTAMP("timestamp", "ts_ns"),
    SYMBOL("symbol", "ticker"),
    BID("bid", "bid_price"),
    ASK("ask", "ask_price"),
    BID_SIZE("bid_size", "bid_qty"),
    ASK_SIZE("ask_size", "ask_qty"),
    SEQ("seq", "sequence");

    private final String usualName;
    private final String otherName;

    Field(String usualName, String otherName) {
        this.usualName = usualName;
        this.otherName = otherName;
    }

    /** The name in settings. */
    public String key() {
        return usualName.replace('_', '-');
    }

    List<String> names() {
        return List.of(usualName, otherName);
    }
}
