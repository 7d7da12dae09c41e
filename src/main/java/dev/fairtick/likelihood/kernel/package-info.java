/** The inner loops of the engines, in plain Java and on the Vector API. */
@Internal
@NullMarked
package dev.fairtick.likelihood.kernel;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
