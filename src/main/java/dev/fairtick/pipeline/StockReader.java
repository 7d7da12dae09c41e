package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Observation;
import dev.fairtick.book.Quote;
import dev.fairtick.book.QuoteLog;
import dev.fairtick.book.Window;
import dev.fairtick.estimation.Realised;
import dev.fairtick.store.Instruments;
import dev.fairtick.store.LakeFile;
import dev.fairtick.store.ParquetSource;
import dev.fairtick.store.StockDay;
import dev.fairtick.store.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** Reads a stock-day from the lake and turns it into a tape. */
record StockReader(Storage storage, Calibration calibration) implements Serializable {
    /** The most rows of a stock-day that are read. */
    private static final long MAX_ROWS = 200_000_000;

    /** A stock-day as the fits need it. */
    record Loaded(Observation observation, Realised realised) {}

    /** What the footers say. */
    private record Layout(ZoneId zone, int rows) {}

    /**
     * Fails if no stock-day has the columns and the zone that it needs, since that is a fault of the settings. If only
     * some lack them, those fail by themselves later. Usually this reads one footer.
     */
    void checkAny(List<StockDay> days) throws IOException {
        BadInputException first = null;
        for (StockDay day : days) {
            try {
                if (!day.files().isEmpty()) {
                    inspect(day);
                    return;
                }
            } catch (BadInputException e) {
                // A damaged file says nothing of the settings, and will have its own row in fits.
                first = first == null && !(e instanceof ParquetSource.UnreadableException) ? e : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }

    Loaded load(StockDay day) throws IOException {
        if (day.files().isEmpty()) {
            throw new BadInputException("the lake has no Parquet file of this symbol and date");
        }
        Layout layout = inspect(day);
        QuoteLog log = new QuoteLog(calibration.model(), layout.rows());
        for (StockDay.Part part : day.files()) {
            try (LakeFile file = open(part)) {
                for (Quote quote = file.next(layout.zone()); quote != null; quote = file.next(layout.zone())) {
                    log.add(quote);
                }
            }
        }
        Window.Span span = calibration.window().on(day.date(), layout.zone());
        Observation observation = log.replay(
                span, calibration.cleaning(), calibration.instruments().tickSizeOf(day.symbol()));
        return new Loaded(observation, new Realised(observation.tape()));
    }

    private Layout inspect(StockDay day) throws IOException {
        Optional<ZoneId> zone = calibration.instruments().zoneOf(day.symbol());
        long rows = 0;
        for (StockDay.Part part : day.files()) {
            try (LakeFile file = open(part)) {
                rows += file.rows();
                zone = zone.or(file::zone);
            }
        }
        if (rows > MAX_ROWS) {
            throw new BadInputException(day.symbol() + " has " + rows + " rows on " + day.date() + ", and the limit is "
                    + MAX_ROWS + ": keep only the rows that change the top of the book");
        }
        return new Layout(zone.orElseThrow(() -> Instruments.unknownZone(day.symbol())), (int) rows);
    }

    private LakeFile open(StockDay.Part part) throws IOException {
        return LakeFile.open(
                storage, part.path(), calibration.columns(), calibration.model().columns());
    }
}
