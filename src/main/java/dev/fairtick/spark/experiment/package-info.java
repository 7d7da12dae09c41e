/** The jobs that simulate: days for a lake, studies of the estimator, impact and liquidation. */
@Internal
@NullMarked
package dev.fairtick.spark.experiment;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
