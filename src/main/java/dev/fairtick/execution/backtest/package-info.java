/** Episodes on recorded days: the cost of each order, and the means over many. */
@Internal
@NullMarked
package dev.fairtick.execution.backtest;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
