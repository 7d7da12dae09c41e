/** The Spark jobs. Ticks are read and fitted in executors; only rows of results reach the driver. */
@NullMarked
package dev.fairtick.pipeline;

import org.jspecify.annotations.NullMarked;
