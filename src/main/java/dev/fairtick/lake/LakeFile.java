package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Window;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.FormatVersion;
import dev.fairtick.io.parquet.ParquetColumn;
import dev.fairtick.io.parquet.ParquetSource;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads the quotes of one file of a lake, whoever wrote it. */
public final class LakeFile implements Closeable {
    private static final long SECOND = 1_000_000_000;

    private final ParquetSource source;
    private final QuoteColumns quotes;
    private final @Nullable ParquetColumn venue;
    private @Nullable String firstVenue;

    private LakeFile(ParquetSource source, Conventions given, StoredTicks.Part part, FurtherColumns columns) {
        this.source = source;
        FormatVersion.check(source);
        // A file that Fairtick wrote is one book, whatever the settings say.
        boolean isOurs = zone().isPresent();
        Conventions conventions = isOurs ? given.ofOurFile() : given;
        quotes = new QuoteColumns(source, conventions, columns, part.date()::toString);
        ColumnMapping mapping = conventions.columns();
        // Trades are of many venues by nature.
        boolean hasBooks = given.kind() == TickKind.QUOTES;
        venue = isOurs || !hasBooks
                ? null
                : mapping.find(Field.VENUE, source.names(), source.place())
                        .map(source::column)
                        .orElse(null);
        firstVenue = venue == null && hasBooks
                ? mapping.ofFolder(Field.VENUE, new Path(part.location())).orElse(null)
                : null;
    }

    /** Opens a file of a day, and checks that it has the top of the book and these further columns. */
    public static LakeFile open(Storage storage, StoredTicks.Part part, Conventions conventions, FurtherColumns columns)
            throws IOException {
        ParquetSource source = new ParquetSource(storage, new Path(part.location()));
        try {
            return new LakeFile(source, conventions, part, columns);
        } catch (BadInputException e) {
            source.close();
            throw e;
        }
    }

    public long rows() {
        return source.rows();
    }

    /** The exchange's zone, if Fairtick wrote the file. */
    public Optional<ZoneId> zone() {
        return source.metadata(Lake.ZONE_KEY).map(ZoneId::of);
    }

    /** The times in which the file's sources put their own books in doubt. */
    List<Window.Span> doubted() {
        return SourceSpan.in(source).stream()
                .map(SourceSpan::doubted)
                .filter(Objects::nonNull)
                .toList();
    }

    /**
     * For each day of the exchange that has ticks here, a span that holds them. The footer tells that where it can, and
     * otherwise the rows are read. No quote can be taken after this.
     */
    NavigableMap<LocalDate, Window.Span> days(ZoneId zone) {
        NavigableMap<LocalDate, Window.Span> days = new TreeMap<>();
        ParquetColumn time = source.column(quotes.timeColumn());
        long[] ends = time.isCount() ? source.range(time.name()).orElse(new long[0]) : new long[0];
        for (long count : ends) {
            // A column of milliseconds may carry a tick to the end of its second.
            long nanos = time.nanosOf(count, quotes.timestamps(), zone);
            extend(days, nanos, zone);
            extend(days, nanos - Math.floorMod(nanos, SECOND) + SECOND - 1, zone);
        }
        if (days.size() == 2 && days.firstKey().plusDays(1).equals(days.lastKey())) {
            long midnight = days.lastKey().atStartOfDay(zone).toEpochSecond() * SECOND;
            extend(days, midnight - 1, zone);
            extend(days, midnight, zone);
        } else if (days.size() != 1) {
            while (source.next()) {
                extend(days, quotes.nanos(zone), zone);
            }
        }
        return days;
    }

    /** The venue of the rows so far, if the file names one. */
    public Optional<String> venue() {
        return Optional.ofNullable(firstVenue);
    }

    /** The next quote, or null at the end. Without sequence numbers, all have 0 and keep their order. */
    public @Nullable Quote next(ZoneId zone) {
        if (!source.next()) {
            return null;
        }
        try {
            checkVenue();
            return quotes.quote(quotes.nanos(zone));
        } catch (BadInputException e) {
            throw new BadInputException(source.place() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private static void extend(Map<LocalDate, Window.Span> days, long nanos, ZoneId zone) {
        days.merge(
                LocalDate.ofInstant(Instant.ofEpochSecond(0, nanos), zone),
                new Window.Span(nanos, nanos + 1),
                (one, other) ->
                        new Window.Span(Math.min(one.start(), other.start()), Math.max(one.end(), other.end())));
    }

    private void checkVenue() {
        if (venue != null && !venue.isNull()) {
            firstVenue = firstVenue == null ? venue.text() : firstVenue;
            if (!firstVenue.equals(venue.text())) {
                throw QuoteColumns.mixedVenues(firstVenue, venue.text());
            }
        }
    }
}
