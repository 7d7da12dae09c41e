/** One episode of trading, and the Monte Carlo experiments on simulated books, with their statistics. */
@Internal
@NullMarked
package dev.fairtick.execution.experiment;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
