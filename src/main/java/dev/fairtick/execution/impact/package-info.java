/**
 * Lasting impact: the shift of all a stock's prices that a trader's own fills cause. An {@link
 * dev.fairtick.execution.impact.ImpactLaw} says how large it is, and a {@link dev.fairtick.execution.impact.Footprint}
 * charges it to each fill. Neither knows which kind of exchange the fills are from.
 */
@Internal
@NullMarked
package dev.fairtick.execution.impact;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
