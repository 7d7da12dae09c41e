package dev.fairtick.execution;

import dev.fairtick.Internal;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * A mean that was found by simulation.
 *
 * @param stdError of the simulation, which falls as paths are added
 * @param fitStdError what the errors of the fitted coefficients add; 0 for a market from the settings, and NaN if it
 *     could not be found
 */
@Internal
public record Measurement(double mean, double stdError, double fitStdError) {
    private static final double Z_95 = 1.96;

    /** The fit's error rests on ten mirrored pairs of draws, so it has Student's factor for ten degrees of freedom. */
    private static final double T_95 = 2.23;

    /** A mean in a market whose coefficients are exact. */
    Measurement(double mean, double stdError) {
        this(mean, stdError, 0);
    }

    /** The lower end of the 95% interval, from both errors. */
    public double low() {
        return mean - Math.hypot(Z_95 * stdError, T_95 * fitStdError);
    }

    public double high() {
        return mean + Math.hypot(Z_95 * stdError, T_95 * fitStdError);
    }

    /**
     * This mean with the fit's error, from the same mean under each of several draws of the coefficients.
     *
     * <p>The variance between the draws, less what their simulations explain, estimates the fit's variance. With few
     * paths that can be negative by chance. So its normal law is cut off at zero and the mean of the rest is taken,
     * which errs towards a wide interval, and is the plain estimate once the paths suffice.
     */
    Measurement withFitError(List<Measurement> draws) {
        if (draws.size() < 2) {
            return new Measurement(mean, stdError, Double.NaN);
        }
        double between =
                StatUtils.variance(draws.stream().mapToDouble(Measurement::mean).toArray());
        double within = draws.stream()
                .mapToDouble(draw -> draw.stdError * draw.stdError)
                .average()
                .orElseThrow();
        double noise = within * Math.sqrt(2.0 / (draws.size() - 1));
        double variance = between - within;
        if (noise > 0) {
            NormalDistribution normal = new NormalDistribution();
            variance += noise * normal.density(variance / noise) / normal.cumulativeProbability(variance / noise);
        }
        return new Measurement(mean, stdError, Math.sqrt(Math.max(0, variance)));
    }
}
