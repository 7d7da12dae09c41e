package dev.fairtick.pipeline;

import dev.fairtick.Markets;
import dev.fairtick.book.Cleaning;
import dev.fairtick.book.Instruments;
import dev.fairtick.book.Window;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.Lake;
import dev.fairtick.model.Tape;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** Reads a stock-day as a task does, for tests and benchmarks that call an engine themselves. */
public final class Lakes {
    private static final Storage STORAGE = new Storage(new Configuration());

    private Lakes() {}

    /** The tape under the default settings. */
    public static Tape tape(Path lake, String symbol, LocalDate date) throws IOException {
        return reader().load(lake(lake).list(symbol::equals, date::equals).get(0))
                .tape();
    }

    /** What {@code --date yesterday} comes to at an instant. */
    public static LocalDate yesterday(Path lake, Instant now) throws IOException {
        return new Period("yesterday", "yesterday")
                .resolve(lake(lake), reader(), List.of(), now)
                .first();
    }

    private static Lake lake(Path folder) {
        return new Lake(STORAGE, STORAGE.resolve(folder.toString()));
    }

    private static StockReader reader() {
        return new StockReader(
                STORAGE,
                new Calibration(
                        Markets.IMBALANCE,
                        Window.parse("10:00-15:00"),
                        new Cleaning(300, 2000),
                        new Instruments(null, Map.of(), Map.of()),
                        Conventions.usual("lake"),
                        Markets.OPTIONS,
                        false,
                        new Calibration.Prices(0, false)));
    }
}
