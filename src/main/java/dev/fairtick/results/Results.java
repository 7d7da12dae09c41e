package dev.fairtick.results;

import dev.fairtick.BadInputException;
import dev.fairtick.io.fs.HiveNames;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.FormatVersion;
import dev.fairtick.io.parquet.ParquetColumn;
import dev.fairtick.io.parquet.ParquetField;
import dev.fairtick.io.parquet.ParquetSink;
import dev.fairtick.io.parquet.ParquetSource;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** The result tables under one folder: {@code <table>/model=signal/date=2013-10-07/<name>.parquet}. */
public record Results(Storage storage, Path root) implements Serializable {
    private static final Pattern LAYOUT =
            Pattern.compile(".*/model=([^/]+)/date=(\\d{4}-\\d\\d-\\d\\d)/([^/]+)\\.parquet");

    /** One file of a table. */
    public record File(Table table, String model, LocalDate date, String name) implements Serializable {
        /** The one file of a table and day of calibration. */
        public static File ofDay(Table table, String model, LocalDate date) {
            return new File(table, model, date, "part");
        }

        /** The file of a stock-day's efficient prices, which are too many to pass through the driver. */
        public static File ofPrices(String model, LocalDate date, String symbol) {
            return new File(Table.EFFICIENT_PRICES, model, date, "symbol-" + HiveNames.escape(symbol));
        }

        String path() {
            return table.label() + "/model=" + model + "/date=" + date + "/" + name + ".parquet";
        }
    }

    /** The rows of one file, or none if there is no such file. */
    public List<ResultRow> read(File file) throws IOException {
        return read(file, Integer.MAX_VALUE);
    }

    /** The first rows of one file. */
    public List<ResultRow> read(File file, int limit) throws IOException {
        return read(new Path(root, file.path()), limit);
    }

    /** The rows that a query would find of one table and day, whatever its files are called. */
    public List<ResultRow> readDay(Table table, String model, LocalDate date) throws IOException {
        List<ResultRow> rows = new ArrayList<>();
        for (FileStatus file :
                storage.list(new Path(root, File.ofDay(table, model, date).path()).getParent())) {
            rows.addAll(read(file.getPath(), Integer.MAX_VALUE));
        }
        return rows;
    }

    private List<ResultRow> read(Path path, int limit) throws IOException {
        List<ResultRow> rows = new ArrayList<>();
        if (storage.status(path).isPresent()) {
            try (ParquetSource source = new ParquetSource(storage, path)) {
                FormatVersion.check(source);
                List<ParquetColumn> columns =
                        source.names().stream().map(source::column).toList();
                while (rows.size() < limit && source.next()) {
                    rows.add(ResultRow.of(columns));
                }
            }
        }
        return rows;
    }

    /** Replaces one file in one step. */
    public void write(File file, List<ResultRow> rows) throws IOException {
        write(file.table(), new Path(root, file.path()), rows.iterator());
    }

    /**
     * Runs an update that reads files and writes them again, while no other run does. What a dead run had committed is
     * put in place first, and files of an earlier format are brought up to this one.
     */
    public void update(Storage.Task<Results> update) throws IOException {
        storage.exclusively(root, folder -> {
            Publication.finishAll(this);
            migrate();
            update.run(this);
        });
    }

    public Path folder(Table table) {
        return new Path(root, table.label());
    }

    /** The days that a model has been calibrated on, in order. */
    public List<LocalDate> dates(String model) throws IOException {
        return storage.list(new Path(folder(Table.FITS), "model=" + model)).stream()
                .map(status -> status.getPath().getName())
                .filter(name -> name.matches("date=\\d{4}-\\d\\d-\\d\\d"))
                .map(name -> LocalDate.parse(name.substring("date=".length())))
                .toList();
    }

    /** A table's files, by model and date. */
    public List<File> files(Table table) throws IOException {
        return paths(table).stream()
                .map(path -> LAYOUT.matcher(path.toUri().getPath()))
                .filter(Matcher::matches)
                .map(parts -> new File(table, parts.group(1), LocalDate.parse(parts.group(2)), parts.group(3)))
                .toList();
    }

    /** Whether a table has any files. Refuses it if one is damaged, or from a later release. */
    public boolean verify(Table table) throws IOException {
        List<Path> files = paths(table);
        for (Path file : files) {
            try (ParquetSource source = new ParquetSource(storage, file)) {
                FormatVersion.check(source);
            }
        }
        return !files.isEmpty();
    }

    /** Refuses a folder with no table in it, and warns of a publication that is under way or was cut short. */
    public void checkReadable(Consumer<String> warnings) throws IOException {
        Set<String> present = storage.list(root).stream()
                .map(status -> status.getPath().getName())
                .collect(Collectors.toSet());
        if (Arrays.stream(Table.values()).map(Table::label).noneMatch(present::contains)) {
            throw new BadInputException(
                    "there are no result tables in " + Storage.show(root) + ": check --results, or run calibrate");
        }
        if (Publication.isUnfinished(this)) {
            warnings.accept("warning: a run is writing a day, or died while it did, so that day's"
                    + " tables may not agree: the next calibrate mends it");
        }
    }

    void write(Table table, Path target, Iterator<ResultRow> rows) throws IOException {
        List<ParquetField> columns = table.columns();
        List<String> names = columns.stream().map(ParquetField::name).toList();
        try (ParquetSink sink = new ParquetSink(storage, target, columns, Map.of())) {
            while (rows.hasNext()) {
                ResultRow row = rows.next();
                if (!names.containsAll(row.columns())) {
                    throw new IllegalArgumentException(
                            "rows must have only columns of " + table.label() + ": " + row.columns());
                }
                sink.write(names.stream().map(row::get).toArray());
            }
            sink.commit();
        }
    }

    /**
     * Version 2 added columns to three tables. Fairtick reads files without them, but DuckDB refuses a table whose
     * files differ, so the old ones are written again with nulls there. A marker saves later runs from looking.
     */
    private void migrate() throws IOException {
        Path marker = new Path(root, "_format-" + FormatVersion.CURRENT);
        if (storage.status(marker).isPresent()) {
            return;
        }
        for (Table table : List.of(Table.COEFFICIENTS, Table.CORRELATIONS, Table.FITS)) {
            for (File file : files(table)) {
                write(file, read(file));
            }
        }
        try (Storage.Draft draft = storage.draft(marker)) {
            draft.commit();
        }
    }

    private List<Path> paths(Table table) throws IOException {
        Optional<FileStatus> folder = storage.status(folder(table));
        return folder.isEmpty()
                ? List.of()
                : storage.files(folder.get()).stream().map(FileStatus::getPath).toList();
    }
}
