package dev.fairtick.pipeline;

import dev.fairtick.Markets;
import dev.fairtick.book.Cleaning;
import dev.fairtick.book.Window;
import dev.fairtick.model.Tape;
import dev.fairtick.store.ColumnMapping;
import dev.fairtick.store.Instruments;
import dev.fairtick.store.Lake;
import dev.fairtick.store.StockDay;
import dev.fairtick.store.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** Reads a stock-day as a task does, for tests and benchmarks that call an engine themselves. */
public final class Lakes {
    private Lakes() {}

    /** The tape under the default settings. */
    public static Tape tape(Path lake, String symbol, LocalDate date) throws IOException {
        Storage storage = new Storage(new Configuration());
        Calibration calibration = new Calibration(
                Markets.IMBALANCE,
                Window.parse("10:00-15:00"),
                new Cleaning(300, 2000),
                new Instruments(null, Map.of(), Map.of()),
                new ColumnMapping("lake.columns", Map.of()),
                Markets.OPTIONS,
                false);
        StockDay day = new Lake(storage, storage.resolve(lake.toString()))
                .list(symbol::equals, date::equals)
                .get(0);
        return new StockReader(storage, calibration).load(day).observation().tape();
    }
}
