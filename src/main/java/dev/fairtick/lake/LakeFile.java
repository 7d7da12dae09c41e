package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Quote;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.FormatVersion;
import dev.fairtick.io.parquet.ParquetColumn;
import dev.fairtick.io.parquet.ParquetSource;
import dev.fairtick.io.text.TimeFormat;
import dev.fairtick.io.text.Timestamps;
import java.io.Closeable;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads the quotes of one file of a lake, whoever wrote it. */
public final class LakeFile implements Closeable {
    private final ParquetSource source;
    private final Conventions conventions;
    private final Timestamps timestamps;
    private final ParquetColumn time;
    private final @Nullable ParquetColumn seq;
    private final ParquetColumn[] top;
    private final @Nullable ParquetColumn reference;
    private final @Nullable ParquetColumn halted;
    private final @Nullable ParquetColumn venue;
    private final DoubleSupplier[] further;
    private @Nullable String firstVenue;

    private LakeFile(ParquetSource source, Conventions given, StoredTicks.Part part, List<String> columns) {
        this.source = source;
        FormatVersion.check(source);
        conventions =
                zone().isPresent() ? new Conventions(given.columns(), TimeFormat.usual("lake"), Double.NaN) : given;
        timestamps = new Timestamps(conventions.time(), part.date()::toString);
        ColumnMapping mapping = conventions.columns();
        List<String> names = source.names();
        time = source.column(mapping.require(Field.TIMESTAMP, names, source.place()));
        seq = mapping.find(Field.SEQ, names, source.place()).map(source::column).orElse(null);
        top = Stream.of(Field.BID, Field.ASK, Field.BID_SIZE, Field.ASK_SIZE)
                .map(field -> source.column(mapping.require(field, names, source.place())))
                .toArray(ParquetColumn[]::new);
        reference = names.contains(Lake.REFERENCE_PRICE) ? source.column(Lake.REFERENCE_PRICE) : null;
        halted = names.stream()
                .filter(Lake::marksHalts)
                .findFirst()
                .map(source::column)
                .orElse(null);
        venue = zone().isPresent()
                ? null
                : mapping.find(Field.VENUE, names, source.place())
                        .map(source::column)
                        .orElse(null);
        firstVenue =
                venue == null ? mapping.venueOfFolder(new Path(part.location())).orElse(null) : null;
        further = columns.stream()
                .map(column -> columns.containsAll(OrderEvent.COLUMNS) ? flowColumn(column) : signalColumn(column))
                .toArray(DoubleSupplier[]::new);
    }

    /** Opens a file of a day, and checks that it has the top of the book and these further columns. */
    public static LakeFile open(Storage storage, StoredTicks.Part part, Conventions conventions, List<String> columns)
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

    /** The error for a stock-day with the books of two venues. */
    public static BadInputException mixedVenues(String first, String second) {
        return new BadInputException("the rows are of several venues (" + first + ", " + second
                + "), which are not one book: ingest them with --venue, or set"
                + " lake.columns.venue to none if they are consolidated");
    }

    /** The next quote, or null at the end. Without sequence numbers, all have 0 and keep their order. */
    public @Nullable Quote next(ZoneId zone) {
        if (!source.next()) {
            return null;
        }
        try {
            checkVenue();
            double[] values = new double[further.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = further[i].getAsDouble();
            }
            return new Quote(
                    time.nanos(timestamps, zone),
                    seq == null ? 0 : seq.whole(),
                    price(top[0]),
                    price(top[1]),
                    top[2].number(),
                    top[3].number(),
                    reference == null ? Double.NaN : price(reference),
                    halted != null && Math.abs(halted.number()) > 0,
                    values);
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
                throw mixedVenues(firstVenue, venue.text());
            }
        }
    }

    private double price(ParquetColumn column) {
        return conventions.price(column.number());
    }

    private DoubleSupplier signalColumn(String name) {
        if (!source.names().contains(name) || !source.isNumeric(name)) {
            throw new BadInputException(source.place() + " has no numeric column " + name + " (it has "
                    + String.join(", ", source.names()) + "): correct signals");
        }
        return source.column(name)::number;
    }

    private DoubleSupplier flowColumn(String name) {
        if (!source.names().contains(name)) {
            if (name.equals(OrderEvent.FROM_PRICE)) {
                return () -> Double.NaN;
            }
            throw new BadInputException(source.place() + " has no column " + name + ": "
                    + (OrderEvent.COLUMNS.contains(name)
                            ? OrderEvent.WHERE_FROM
                            : "each pile needs a level of the book, so lower piles, or ingest a"
                                    + " deeper file (LOBSTER, Databento MBO or MBP-10)"));
        }
        ParquetColumn column = source.column(name);
        if (EventLabels.isLabelled(name, OrderEvent.COLUMNS)) {
            return () -> EventLabels.number(name, column.text());
        }
        return name.contains("price") ? () -> price(column) : column::number;
    }
}
