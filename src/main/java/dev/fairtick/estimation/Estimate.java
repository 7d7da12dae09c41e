package dev.fairtick.estimation;

import java.io.Serializable;

/**
 * An estimate and its standard errors, which are NaN where the likelihood has no proper peak.
 *
 * @param stdError from the curvature, which is right if the data follow the model
 * @param robustStdError from how the score varies between blocks of time; NaN unless the lattice fitted one stock
 */
public record Estimate(double value, double stdError, double robustStdError) implements Serializable {
    public Estimate(double value, double stdError) {
        this(value, stdError, Double.NaN);
    }
}
