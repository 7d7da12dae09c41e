/** SQL over the result tables. */
@Internal
@NullMarked
package dev.fairtick.spark.query;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
