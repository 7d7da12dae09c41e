/** The tick lake and the result tables: Parquet files on any Hadoop file system, each replaced by one rename. */
@NullMarked
package dev.fairtick.store;

import org.jspecify.annotations.NullMarked;
