package dev.fairtick.lake;

import dev.fairtick.Markets;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.StockCalibrator;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.model.Tape;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import org.apache.hadoop.conf.Configuration;

/** Reads a stock-day as a task does, for tests and benchmarks that call an engine themselves. */
public final class Lakes {
    public static final Storage STORAGE = new Storage(new Configuration());

    private Lakes() {}

    /** The tape under the default settings. */
    public static Tape tape(Path folder, String symbol, LocalDate date) throws IOException {
        CalibrationOptions options = CalibrationOptions.of(Markets.IMBALANCE);
        StoredTicks stock = LakeIndex.of(
                        new Lake(STORAGE, STORAGE.resolve(folder.toString())),
                        Conventions.usual("lake").columns(),
                        symbol::equals)
                .on(date, symbol::equals)
                .get(0);
        return new StockCalibrator(options)
                .observe(stock.day(), new LakeTicks(STORAGE, stock, Conventions.usual("lake"), options), null)
                .tape();
    }
}
