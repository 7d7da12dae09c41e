package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Instruments;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Window;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.Ticks;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.ParquetSource;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads a stock-day from its files in a lake.
 *
 * @param conventions how to read files that Fairtick did not write
 */
public record LakeTicks(Storage storage, StoredTicks stored, Conventions conventions, CalibrationOptions options)
        implements Ticks {

    @Override
    public int count() throws IOException {
        if (stored.parts().isEmpty()) {
            throw new BadInputException("the lake has no ticks of " + stored.symbol() + " on this date");
        }
        long rows = 0;
        for (StoredTicks.Part part : stored.parts()) {
            rows += read(part, LakeFile::rows);
        }
        Lake.checkRows(stored.symbol(), stored.day().date(), rows);
        return (int) rows;
    }

    /** From the settings, or else from what ingest recorded. */
    @Override
    public ZoneId zone() throws IOException {
        Optional<ZoneId> zone = options.instruments().zoneOf(stored.symbol());
        for (int n = 0; n < stored.parts().size() && zone.isEmpty(); n++) {
            zone = read(stored.parts().get(n), LakeFile::zone);
        }
        return zone.orElseThrow(() -> Instruments.unknownZone(stored.symbol()));
    }

    @Override
    public void forEach(ZoneId zone, Consumer<Quote> action) throws IOException {
        NavigableSet<String> venues = new TreeSet<>();
        for (StoredTicks.Part part : stored.parts()) {
            Optional<String> venue = read(part, file -> {
                for (Quote quote = file.next(zone); quote != null; quote = file.next(zone)) {
                    if (quote.nanos() >= part.span().start()
                            && quote.nanos() < part.span().end()) {
                        action.accept(quote);
                    }
                }
                return file.venue();
            });
            venue.ifPresent(venues::add);
        }
        if (venues.size() > 1) {
            throw QuoteColumns.mixedVenues(venues.first(), venues.last());
        }
    }

    @Override
    public List<Finding> doubts(Window.Span window) throws IOException {
        for (StoredTicks.Part part : stored.parts()) {
            for (Window.Span span : read(part, LakeFile::doubted)) {
                if (span.start() < window.end() && span.end() > window.start()) {
                    return List.of(new Finding(
                            Doubt.BAD_DATA,
                            "its source lacks records, so the book may be wrong from "
                                    + Instant.ofEpochSecond(0, span.start()) + " to "
                                    + Instant.ofEpochSecond(0, span.end() - 1)));
                }
            }
        }
        return List.of();
    }

    /** Whether Fairtick wrote the first file under this zone, and so has put each tick in the folder of its day. */
    public boolean isFiledUnder(ZoneId zone) throws IOException {
        return read(stored.parts().get(0), LakeFile::zone).equals(Optional.of(zone));
    }

    /** For each day of the exchange that has ticks in one of the files, a span that holds them. */
    public NavigableMap<LocalDate, Window.Span> days(StoredTicks.Part part, ZoneId zone) throws IOException {
        return read(part, file -> file.days(zone));
    }

    private <T> T read(StoredTicks.Part part, Function<LakeFile, T> reading) throws IOException {
        try (LakeFile file = LakeFile.open(storage, part, conventions, FurtherColumns.of(options.model()))) {
            return reading.apply(file);
        } catch (ParquetSource.UnreadableException e) {
            if (e.isDamage()) {
                throw e;
            }
            throw new UnavailableException(String.valueOf(e.getMessage()), e);
        }
    }
}
