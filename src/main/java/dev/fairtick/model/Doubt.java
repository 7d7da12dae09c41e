package dev.fairtick.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The named reasons for which a fit is suspect. A message ends in its reason's name, in brackets. */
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
    SUSPECT_STOCK;

    /** The name in the result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A message with this reason. */
    public String because(String text) {
        return text + " [" + label() + "]";
    }

    /** The names of the reasons that these messages give, each once. */
    public static List<String> namedIn(List<String> messages) {
        return Arrays.stream(values())
                .filter(doubt -> messages.stream().anyMatch(message -> message.endsWith(doubt.because(""))))
                .map(Doubt::label)
                .toList();
    }
}
