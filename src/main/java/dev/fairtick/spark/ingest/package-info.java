/** The job that reads files, has Spark sort their ticks, and writes a lake. */
@Internal
@NullMarked
package dev.fairtick.spark.ingest;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
