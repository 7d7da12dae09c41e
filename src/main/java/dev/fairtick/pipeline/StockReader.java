package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Instruments;
import dev.fairtick.book.ModelFamily;
import dev.fairtick.book.Observation;
import dev.fairtick.book.Quote;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.ParquetSource;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.LakeFile;
import dev.fairtick.lake.StoredTicks;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** Reads a stock-day from the lake and turns it into a tape. */
record StockReader(Storage storage, Calibration calibration) implements Serializable {
    /**
     * Fails if no stock-day has the columns and the zone that it needs, since that is a fault of the settings. If only
     * some lack them, those fail by themselves later. Usually this reads one stock-day's footers.
     */
    void checkAny(List<StoredTicks> days) throws IOException {
        BadInputException first = null;
        for (StoredTicks day : days) {
            try {
                if (!day.files().isEmpty()) {
                    rows(day);
                    zone(day);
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

    Observation load(StoredTicks day) throws IOException {
        if (day.files().isEmpty()) {
            throw new BadInputException("the lake has no ticks of " + day.symbol() + " on this date");
        }
        long rows = rows(day);
        Lake.checkRows(day.symbol(), day.date(), rows);
        ZoneId zone = zone(day);
        ModelFamily.Log log = calibration.model().log((int) rows);
        NavigableSet<String> venues = new TreeSet<>();
        for (StoredTicks.Part part : day.files()) {
            try (LakeFile file = open(part)) {
                for (Quote quote = file.next(zone); quote != null; quote = file.next(zone)) {
                    log.add(quote);
                }
                file.venue().ifPresent(venues::add);
            }
        }
        if (venues.size() > 1) {
            throw LakeFile.mixedVenues(venues.first(), venues.last());
        }
        return log.replay(
                calibration.window().on(day.date(), zone),
                calibration.cleaning(),
                calibration.instruments().tickSizeOf(day.symbol()));
    }

    /** From the settings, or else from what ingest recorded. */
    ZoneId zone(StoredTicks day) throws IOException {
        Optional<ZoneId> zone = calibration.instruments().zoneOf(day.symbol());
        for (int n = 0; n < day.files().size() && zone.isEmpty(); n++) {
            try (LakeFile file = open(day.files().get(n))) {
                zone = file.zone();
            }
        }
        return zone.orElseThrow(() -> Instruments.unknownZone(day.symbol()));
    }

    private long rows(StoredTicks day) throws IOException {
        long rows = 0;
        for (StoredTicks.Part part : day.files()) {
            try (LakeFile file = open(part)) {
                rows += file.rows();
            }
        }
        return rows;
    }

    private LakeFile open(StoredTicks.Part part) throws IOException {
        return LakeFile.open(
                storage, part, calibration.lake(), calibration.model().columns());
    }
}
