package dev.fairtick.estimation;

import dev.fairtick.Internal;
import java.util.Optional;

/** Decides whether a stock's likeliest parameters should give way to others, on grounds that the likelihood lacks. */
@Internal
@FunctionalInterface
public interface Substitution {
    /** Always keeps the likeliest parameters. */
    Substitution NONE = (likeliest, regression) -> Optional.empty();

    /**
     * The parameters to use instead, or empty to keep the likeliest. They must be those of the regression with a shared
     * slope, shifted by amounts that count as known, since they are given the regression's errors.
     *
     * @param likeliest as far as the search has come. A fit may ask again when it has come nearer to the peak
     * @param regression the fit without the hidden price, with the same volatility
     */
    Optional<Substitute> instead(double[] likeliest, double[] regression);

    /** Other parameters, and the standard error to report for their shared slope. */
    @SuppressWarnings("ArrayRecordComponent")
    record Substitute(double[] parameters, double slopeError) {}
}
