/** The entry for Spark applications: {@link dev.fairtick.spark.Fairtick}. Its subpackages have the jobs. */
@NullMarked
package dev.fairtick.spark;

import org.jspecify.annotations.NullMarked;
