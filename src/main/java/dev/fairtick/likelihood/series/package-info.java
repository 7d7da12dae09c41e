/** The truncated power series of the paper's Algorithm 1. */
@Internal
@NullMarked
package dev.fairtick.likelihood.series;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
