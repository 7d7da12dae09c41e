package dev.fairtick.io.parquet;

import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.io.text.Timestamps;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import org.apache.hadoop.fs.Path;

/** A Parquet file as a sheet. */
public final class ParquetSheet implements Sheet {
    private final ParquetSource source;
    private final String name;
    private final List<String> names;
    private final ParquetColumn[] columns;

    public ParquetSheet(Storage storage, Path file) {
        source = new ParquetSource(storage, file);
        name = Storage.show(file);
        names = source.names();
        columns = new ParquetColumn[names.size()];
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
        return columns[column].text().strip();
    }

    @Override
    public double number(int column) {
        return columns[column].number();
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
}
