/** The Gaussian engine, which keeps only the means and covariances of several efficient prices. */
@Internal
@NullMarked
package dev.fairtick.likelihood.gaussian;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
