package dev.fairtick.model;

import java.util.List;
import java.util.Locale;

/** The reasons for which a fit is suspect. A {@link Finding} pairs one with what was seen. */
public enum Doubt {
    ON_RIDGE,
    NOT_CONVERGED,
    NUMERICAL_LIMIT,
    ILL_DETERMINED,
    VOLATILITY_GAP,
    CORRELATION_GAP,
    JUMP,
    BAD_DATA,
    WIDE_SPREAD,
    RARE_EVENTS,
    BURSTS,
    APPROXIMATION,
    SUSPECT_STOCK,
    LOST_PRICE,
    ADJUSTED,
    FAR_FROM_DAY,
    UNTIED,
    CLOCKS,
    TRADES_MISMATCH,

    /** For a finding that has no name in the result tables, such as the cause of a failure. */
    UNNAMED;

    /** The name in the result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The message of a finding with this reason. */
    public String because(String text) {
        return new Finding(this, text).message();
    }

    /** The names of the reasons that these messages give, each once. */
    public static List<String> namedIn(List<String> messages) {
        return Finding.labels(messages.stream().map(Finding::parse).toList());
    }
}
