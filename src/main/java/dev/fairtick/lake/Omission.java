package dev.fairtick.lake;

/** Why a row of trades is left out. */
public enum Omission {
    EMPTY("with no price or no size"),
    NO_VOLUME("official prices, which are no volume"),
    CORRECTED("corrections and cancellations"),
    OTHER_VENUE("of venues other than --venue"),
    OTHER_TYPE("rows that are neither a quote nor a trade");

    private final String words;

    Omission(String words) {
        this.words = words;
    }

    /** What follows the number of such rows. */
    public String words() {
        return words;
    }
}
