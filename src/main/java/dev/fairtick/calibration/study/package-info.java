/** Monte Carlo studies of the estimator, which calibrate simulated paths and compare with the truth. */
@Internal
@NullMarked
package dev.fairtick.calibration.study;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
