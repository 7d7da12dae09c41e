package dev.fairtick.store;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** The result tables under one folder: {@code <table>/model=signal/date=2013-10-07/<name>.parquet}. */
public record Results(Storage storage, Path root) {
    /** The one file of a table and day of calibration. */
    public static final String DAY_FILE = "part";

    /** The rows of one file, or none if there is no such file. */
    public List<ResultRow> read(Table table, String model, LocalDate date, String name) throws IOException {
        Path file = file(table, model, date, name);
        List<ResultRow> rows = new ArrayList<>();
        if (storage.status(file).isPresent()) {
            try (ParquetSource source = new ParquetSource(storage, file)) {
                FormatVersion.check(source);
                List<ParquetColumn> columns =
                        source.names().stream().map(source::column).toList();
                while (source.next()) {
                    ResultRow row = new ResultRow();
                    for (ParquetColumn column : columns) {
                        row = row.with(column.name(), column.isNull() ? null : column.stored());
                    }
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    /** Replaces one file in one step. With no rows it is written all the same, so that no old rows stay. */
    public void write(Table table, String model, LocalDate date, String name, List<ResultRow> rows) throws IOException {
        List<Column> columns = table.columns();
        List<String> names = columns.stream().map(Column::name).toList();
        try (ParquetSink sink = new ParquetSink(storage, file(table, model, date, name), columns, Map.of())) {
            for (ResultRow row : rows) {
                if (!names.containsAll(row.columns())) {
                    throw new IllegalArgumentException(
                            "rows must have only columns of " + table.label() + ": " + row.columns());
                }
                sink.write(names.stream().map(row::get).toArray());
            }
            sink.commit();
        }
    }

    /** Writes one file, and then removes those of the same name under other dates. */
    public void supersede(Table table, String model, LocalDate date, String name, List<ResultRow> rows)
            throws IOException {
        write(table, model, date, name, rows);
        Path kept = file(table, model, date, name);
        for (Path other : files(table)) {
            boolean sameModel =
                    other.getParent().getParent().equals(kept.getParent().getParent());
            if (sameModel && other.getName().equals(kept.getName()) && !other.equals(kept)) {
                storage.delete(other);
            }
        }
    }

    /** Runs an update that reads files and writes them again, while no other run on this machine does. */
    public void update(Storage.Task<Results> update) throws IOException {
        storage.exclusively(root, folder -> update.run(this));
    }

    public Path folder(Table table) {
        return new Path(root, table.label());
    }

    /** Whether a table has any files. Refuses it if one is damaged, or from a later release. */
    public boolean verify(Table table) throws IOException {
        List<Path> files = files(table);
        for (Path file : files) {
            try (ParquetSource source = new ParquetSource(storage, file)) {
                FormatVersion.check(source);
            }
        }
        return !files.isEmpty();
    }

    private List<Path> files(Table table) throws IOException {
        Optional<FileStatus> folder = storage.status(folder(table));
        return folder.isEmpty()
                ? List.of()
                : storage.files(folder.get()).stream().map(FileStatus::getPath).toList();
    }

    private Path file(Table table, String model, LocalDate date, String name) {
        return new Path(folder(table), "model=" + model + "/date=" + date + "/" + name + ".parquet");
    }
}
