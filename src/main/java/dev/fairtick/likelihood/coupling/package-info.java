/** Couples stocks through Gaussian factors that stand for their data, taken from their exact smoothers. */
@Internal
@NullMarked
package dev.fairtick.likelihood.coupling;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
