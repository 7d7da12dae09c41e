package dev.fairtick.spark.calibrate;

import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.spark.runtime.Cluster;
import dev.fairtick.spark.source.TickSource;

/**
 * What all the days of one run share.
 *
 * @param dropsAbsentSymbols whether a day's stored results go if their symbol no longer has ticks on it
 */
record CalibrationRun(
        Cluster cluster,
        CalibrationOptions options,
        TickSource source,
        Destination destination,
        String id,
        boolean dropsAbsentSymbols) {}
