/**
 * Forecasts of the mid: the fair price, and the probability that the next move is up. A day's {@link Samples} are
 * fitted into a {@link Forecaster}, which is stored with its fit. A later day uses the {@link Ensemble} of its
 * recent days, and gets a {@link ForecastScore}.
 */
@Internal
@NullMarked
package dev.fairtick.calibration.forecast;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
