/** What every Spark job shares: the session, progress reports, and values that travel between tasks. */
@Internal
@NullMarked
package dev.fairtick.spark.runtime;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
