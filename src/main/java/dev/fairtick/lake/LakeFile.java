package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Quote;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.FormatVersion;
import dev.fairtick.io.parquet.ParquetColumn;
import dev.fairtick.io.parquet.ParquetSource;
import dev.fairtick.io.text.TimeFormat;
import java.io.Closeable;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads the quotes of one file of a lake, whoever wrote it. */
public final class LakeFile implements Closeable {
    private final ParquetSource source;
    private final QuoteColumns quotes;
    private final @Nullable ParquetColumn venue;
    private @Nullable String firstVenue;

    private LakeFile(ParquetSource source, Conventions given, StoredTicks.Part part, FurtherColumns columns) {
        this.source = source;
        FormatVersion.check(source);
        // A file that Fairtick wrote is one book, with nanoseconds and plain prices, whatever the settings say.
        boolean isOurs = zone().isPresent();
        Conventions conventions =
                isOurs ? new Conventions(given.columns(), TimeFormat.usual("lake"), Double.NaN) : given;
        quotes = new QuoteColumns(source, conventions, columns, part.date()::toString);
        ColumnMapping mapping = conventions.columns();
        venue = isOurs
                ? null
                : mapping.find(Field.VENUE, source.names(), source.place())
                        .map(source::column)
                        .orElse(null);
        firstVenue =
                venue == null ? mapping.venueOfFolder(new Path(part.location())).orElse(null) : null;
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

    private void checkVenue() {
        if (venue != null && !venue.isNull()) {
            firstVenue = firstVenue == null ? venue.text() : firstVenue;
            if (!firstVenue.equals(venue.text())) {
                throw QuoteColumns.mixedVenues(firstVenue, venue.text());
            }
        }
    }
}
