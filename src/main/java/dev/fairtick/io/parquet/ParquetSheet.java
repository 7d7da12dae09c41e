package dev.fairtick.io.parquet;

import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.io.text.Timestamps;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** A Parquet file as a sheet. */
public final class ParquetSheet implements Sheet {
    private static final int SAMPLE_ROWS = 2000;

    private final Storage storage;
    private final Path file;
    private final ParquetSource source;
    private final String name;
    private final List<String> names;
    private final ParquetColumn[] columns;

    /** Whether the file is from a catalog of NautilusTrader, whose prices and sizes are bytes. */
    private final boolean nautilus;

    public ParquetSheet(Storage storage, Path file) {
        this.storage = storage;
        this.file = file;
        source = new ParquetSource(storage, file);
        name = Storage.show(file);
        names = source.names();
        columns = new ParquetColumn[names.size()];
        nautilus = names.containsAll(List.of("ts_event", "ts_init"));
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public boolean isNumeric(int column) {
        return source.isNumeric(names.get(column));
    }

    @Override
    public List<String[]> sample(int... wanted) {
        try (ParquetSheet again = new ParquetSheet(storage, file)) {
            Arrays.stream(wanted).forEach(again::select);
            List<String[]> rows = new ArrayList<>();
            while (rows.size() < SAMPLE_ROWS && again.next()) {
                rows.add(Arrays.stream(wanted).mapToObj(again::sampled).toArray(String[]::new));
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Optional<String> symbol() {
        return nautilus ? source.metadata("instrument_id") : Optional.empty();
    }

    @Override
    public void select(int column) {
        columns[column] = source.column(names.get(column));
    }

    @Override
    public boolean next() {
        return source.next();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String place() {
        return source.place();
    }

    @Override
    public String text(int column) {
        return columns[column].text().trim().strip(); // The first of the two also takes off padding with NUL.
    }

    @Override
    public double number(int column) {
        return nautilus && columns[column].isRawBytes() ? columns[column].fixedPoint() : columns[column].number();
    }

    @Override
    public double numberIfAny(int column) {
        return columns[column].number();
    }

    @Override
    public long nanos(int column, Timestamps timestamps, ZoneId zone) {
        return columns[column].nanos(timestamps, zone);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private String sampled(int column) {
        return nautilus && columns[column].isRawBytes() ? Double.toString(number(column)) : text(column);
    }
}
