package dev.fairtick.estimation;

import java.util.Locale;

/** How a fit ended, from best to worst. */
public enum Status {
    OK,
    /** There are estimates, and a reason to doubt them. */
    SUSPECT,
    TOO_FEW_EVENTS,
    FAILED;

    /** The name in the result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
