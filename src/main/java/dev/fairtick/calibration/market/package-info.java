/** Judges a fit by the market that it simulates, and picks the slope of a best-quote fit by that. */
@Internal
@NullMarked
package dev.fairtick.calibration.market;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
