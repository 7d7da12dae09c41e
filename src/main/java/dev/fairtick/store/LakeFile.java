package dev.fairtick.store;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Quote;
import java.io.Closeable;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads the quotes of one file of a lake, whoever wrote it. */
public final class LakeFile implements Closeable {
    private final ParquetSource source;
    private final Timestamps timestamps = new Timestamps("");
    private final ParquetColumn time;
    private final @Nullable ParquetColumn seq;
    private final ParquetColumn[] top;
    private final @Nullable ParquetColumn reference;
    private final @Nullable ParquetColumn halted;
    private final ParquetColumn[] further;

    private LakeFile(ParquetSource source, ColumnMapping mapping, List<String> columns) {
        this.source = source;
        FormatVersion.check(source);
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
        for (String column : columns) {
            if (!names.contains(column) || !source.column(column).isNumeric()) {
                throw new BadInputException(source.place() + " has no numeric column " + column + " (it has "
                        + String.join(", ", names) + "): correct signals");
            }
        }
        further = columns.stream().map(source::column).toArray(ParquetColumn[]::new);
    }

    /** Opens a file, and checks that it has the top of the book and these further columns. */
    public static LakeFile open(Storage storage, Path file, ColumnMapping mapping, List<String> columns)
            throws IOException {
        ParquetSource source = new ParquetSource(storage, file);
        try {
            return new LakeFile(source, mapping, columns);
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

    /** The next quote, or null at the end. Without sequence numbers, all have 0 and keep their order. */
    public @Nullable Quote next(ZoneId zone) {
        if (!source.next()) {
            return null;
        }
        try {
            double[] values = new double[further.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = further[i].number();
            }
            return new Quote(
                    time.nanos(timestamps, zone),
                    seq == null ? 0 : seq.whole(),
                    top[0].number(),
                    top[1].number(),
                    top[2].number(),
                    top[3].number(),
                    reference == null ? Double.NaN : reference.number(),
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
}
