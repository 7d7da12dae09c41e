/** The lattice engine, which keeps the whole law of one efficient price on a grid and converges to the exact value. */
@Internal
@NullMarked
package dev.fairtick.likelihood.lattice;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
