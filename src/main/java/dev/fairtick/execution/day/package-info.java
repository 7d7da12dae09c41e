/**
 * A stock's usual day, as its recent days show it: the volume and volatility, their profile over the clock, and what
 * that makes of a simulated market in the hours of an order.
 */
@Internal
@NullMarked
package dev.fairtick.execution.day;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
