package dev.fairtick.likelihood;

import dev.fairtick.Internal;

/**
 * The work that a fit may do. Work is counted, not timed, so that where a fit stops does not depend on the machine. One
 * unit is about the cost of one lattice point in one step.
 */
public final class Budget {
    /** The work has run out, or a single step would need more memory than an executor can be expected to have. */
    public static final class ExhaustedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        @Internal
        public ExhaustedException(String message) {
            super(message);
        }
    }

    private final double limit;
    private double spent;

    public Budget(double units) {
        limit = units;
    }

    public static Budget unlimited() {
        return new Budget(Double.POSITIVE_INFINITY);
    }

    /** Counts work, and throws {@link ExhaustedException} once it is over the limit. */
    @Internal
    public void spend(double units) {
        spent += units;
        if (spent > limit) {
            throw new ExhaustedException("the work budget ran out (raise fit.budget)");
        }
    }
}
