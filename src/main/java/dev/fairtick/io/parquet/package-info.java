/** Flat Parquet files, read and written one at a time without Spark, and the format version in their footers. */
@Internal
@NullMarked
package dev.fairtick.io.parquet;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
