package dev.fairtick.spark.source;

import dev.fairtick.calibration.Ticks;
import dev.fairtick.lake.StoredTicks;

/** Opens the ticks of the stock-days that were given to one task. */
@FunctionalInterface
public interface TickReader {
    Ticks open(StoredTicks stock);
}
