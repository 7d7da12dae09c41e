/** A tape cut into cells of time and reduced to a few sums for each, which the lattice and Gaussian engines read. */
@Internal
@NullMarked
package dev.fairtick.likelihood.cells;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
