/**
 * Where a calibration's ticks come from, and how they reach its tasks: a lake's folders, or the rows of a DataFrame.
 */
@Internal
@NullMarked
package dev.fairtick.spark.source;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
