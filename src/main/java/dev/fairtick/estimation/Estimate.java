package dev.fairtick.estimation;

import dev.fairtick.Internal;
import java.io.Serializable;

/**
 * An estimate and its standard errors, which are NaN where the likelihood has no proper peak, and 0 for a parameter
 * that was held.
 *
 * @param stdError from the curvature, which is right if the data follow the model
 * @param robustStdError from how the score varies between blocks of time; NaN if the engine cannot tell
 */
public record Estimate(double value, double stdError, double robustStdError) implements Serializable {
    public Estimate(double value, double stdError) {
        this(value, stdError, Double.NaN);
    }

    /** The robust standard error if that is known and is the larger, and otherwise the plain one. */
    @Internal
    public double largerStdError() {
        return robustStdError > stdError ? robustStdError : stdError;
    }
}
