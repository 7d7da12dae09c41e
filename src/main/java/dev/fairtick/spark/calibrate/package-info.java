/**
 * The calibration as a Spark job. It decides what is due, runs the steps of {@link dev.fairtick.calibration} in
 * tasks, and hands each finished day to a destination. Ticks stay in the executors; only results reach the driver.
 */
@Internal
@NullMarked
package dev.fairtick.spark.calibrate;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
