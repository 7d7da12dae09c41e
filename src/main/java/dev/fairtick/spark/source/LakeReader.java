package dev.fairtick.spark.source;

import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.LakeTicks;
import dev.fairtick.lake.StoredTicks;
import java.io.Serializable;

/** Opens the stock-days of a lake, in the driver or in a task. */
record LakeReader(Storage storage, Conventions conventions, CalibrationOptions options)
        implements TickReader, Serializable {
    @Override
    public LakeTicks open(StoredTicks stock) {
        return new LakeTicks(storage, stock, conventions, options);
    }
}
