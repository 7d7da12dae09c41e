/** One stock's book under the best-quote model: its rates, its marks and the loop that draws its events. */
@Internal
@NullMarked
package dev.fairtick.simulation.top;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
