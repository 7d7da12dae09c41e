package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Quote;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Inputs;
import dev.fairtick.ingest.QuoteFile;
import dev.fairtick.store.Delivery;
import dev.fairtick.store.Instruments;
import dev.fairtick.store.Lake;
import dev.fairtick.store.LakeWriter;
import dev.fairtick.store.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Reads files in parallel, has Spark sort their rows by stock-day and time, and writes each stock-day as one file. The
 * sort, and a check of every target, come between all reading and all writing, so bad input anywhere leaves the lake as
 * it was.
 */
public final class IngestJob {
    /** The columns of the rows that are sorted. The further columns follow them. */
    private static final String SCHEMA = "symbol STRING, day BIGINT, nanos BIGINT, seq BIGINT, file INT, place BIGINT,"
            + " bid DOUBLE, ask DOUBLE, bid_size DOUBLE, ask_size DOUBLE";

    private static final int FIXED_COLUMNS = 10;

    /** About how much input one writing task takes. */
    private static final long TASK_BYTES = 16 << 20;

    /** The stock-day of a row. */
    private record Key(String symbol, LocalDate date) implements Serializable {
        static Key of(Row row) {
            return new Key(row.getString(0), LocalDate.ofEpochDay(row.getLong(1)));
        }
    }

    private IngestJob() {}

    public static List<Written> run(Cluster cluster, List<String> inputs, String output, IngestOptions options)
            throws IOException {
        Storage storage = cluster.storage();
        Lake lake = new Lake(storage, storage.resolve(output));
        List<FileStatus> found = Inputs.find(storage, inputs, cluster.log());
        List<Path> files = found.stream().map(FileStatus::getPath).toList();
        List<String> further = cluster
                .tasks(files)
                .map(file -> {
                    try (QuoteFile quotes = QuoteFile.open(storage, file, options)) {
                        return quotes.furtherColumns();
                    }
                })
                .collect()
                .stream()
                .flatMap(List::stream)
                .distinct()
                .toList();
        JavaRDD<Row> rows = cluster.tasks(
                        IntStream.range(0, files.size()).boxed().toList())
                .flatMap(number -> read(QuoteFile.open(storage, files.get(number), options), number, further));
        StructType schema = StructType.fromDDL(SCHEMA);
        for (int i = 0; i < further.size(); i++) {
            schema = schema.add("further_" + i, DataTypes.DoubleType);
        }
        long bytes = found.stream().mapToLong(FileStatus::getLen).sum();
        int writers = (int) Math.max(4L * cluster.context().defaultParallelism(), bytes / TASK_BYTES);
        Dataset<Row> table = cluster.spark().createDataFrame(rows, schema);
        List<String> sources = files.stream().map(Path::toString).toList();
        JavaRDD<Row> sorted = table.repartition(writers, table.col("symbol"), table.col("day"))
                .sortWithinPartitions("symbol", "day", "nanos", "seq", "file", "place")
                .javaRDD();
        Map<Key, List<Delivery>> deliveries = new HashMap<>();
        sorted.mapPartitions(part -> List.of(deliveries(part, sources)).iterator())
                .collect()
                .forEach(deliveries::putAll);
        if (deliveries.isEmpty()) {
            throw new BadInputException(String.join(", ", inputs) + " has a header but no quotes: check --input");
        }
        storage.createOutputFolder(lake.root());
        List<Written> written = new ArrayList<>();
        storage.exclusively(lake.root(), root -> {
            for (Map.Entry<Key, List<Delivery>> day : deliveries.entrySet()) {
                LakeWriter.stored(lake, day.getKey().symbol(), day.getKey().date(), day.getValue());
            }
            written.addAll(sorted.mapPartitions(part -> write(part, lake, options.instruments(), further, deliveries)
                            .iterator())
                    .collect());
        });
        return written;
    }

    private static Iterator<Row> read(QuoteFile quotes, int file, List<String> further) {
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> {
            try {
                quotes.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        long[] place = {0};
        return Stream.generate(() -> quotes.next(further))
                .takeWhile(Objects::nonNull)
                .map(tick -> toRow(tick, file, place[0]++))
                .iterator();
    }

    private static Row toRow(QuoteFile.Tick tick, int file, long place) {
        Quote quote = tick.quote();
        Object[] fixed = {
            tick.symbol(),
            tick.date().toEpochDay(),
            quote.nanos(),
            quote.seq(),
            file,
            place,
            quote.bid(),
            quote.ask(),
            quote.bidSize(),
            quote.askSize()
        };
        Object[] values = Arrays.copyOf(fixed, FIXED_COLUMNS + quote.columns().length);
        for (int i = FIXED_COLUMNS; i < values.length; i++) {
            values[i] = quote.columns()[i - FIXED_COLUMNS];
        }
        return RowFactory.create(values);
    }

    private static Quote toQuote(Row row) {
        double[] further = new double[row.size() - FIXED_COLUMNS];
        Arrays.setAll(further, i -> row.getDouble(FIXED_COLUMNS + i));
        return Quote.of(
                row.getLong(2),
                row.getLong(3),
                row.getDouble(6),
                row.getDouble(7),
                row.getDouble(8),
                row.getDouble(9),
                further);
    }

    private static Map<Key, List<Delivery>> deliveries(Iterator<Row> rows, List<String> sources) {
        Map<Key, Map<Integer, Delivery>> byFile = new HashMap<>();
        rows.forEachRemaining(row -> byFile.computeIfAbsent(Key.of(row), key -> new TreeMap<>())
                .merge(
                        row.getInt(4),
                        new Delivery(row.getLong(2), row.getLong(2), sources.get(row.getInt(4))),
                        Delivery::and));
        return byFile.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, day -> List.copyOf(day.getValue().values())));
    }

    private static List<Written> write(
            Iterator<Row> sorted,
            Lake lake,
            Instruments instruments,
            List<String> further,
            Map<Key, List<Delivery>> deliveries)
            throws IOException {
        List<Written> written = new ArrayList<>();
        Row row = sorted.hasNext() ? sorted.next() : null;
        while (row != null) {
            Key key = Key.of(row);
            ZoneId zone = instruments.zoneOf(key.symbol()).orElseThrow();
            try (LakeWriter writer = new LakeWriter(
                    lake, key.symbol(), key.date(), zone, further, Objects.requireNonNull(deliveries.get(key)))) {
                while (row != null && Key.of(row).equals(key)) {
                    writer.add(toQuote(row));
                    row = sorted.hasNext() ? sorted.next() : null;
                }
                written.add(new Written(key.symbol(), key.date(), writer.commit()));
            }
        }
        return written;
    }
}
