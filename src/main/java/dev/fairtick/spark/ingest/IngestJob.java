package dev.fairtick.spark.ingest;

import dev.fairtick.BadInputException;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Inputs;
import dev.fairtick.ingest.TickFile;
import dev.fairtick.ingest.TickFiles;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.WrittenDay;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Reads files in parallel, has Spark sort their rows by stock-day and time, and writes each stock-day as one file. The
 * sort, and a check of every target, come between all reading and all writing, so bad input anywhere leaves the lake as
 * it was.
 */
public final class IngestJob {
    /** About how much input one writing task takes. */
    private static final long TASK_BYTES = 16 << 20;

    /**
     * What a run did.
     *
     * @param unchanged the stock-days that the lake already had, quote for quote, and that were left alone
     */
    public record Outcome(List<WrittenDay> written, int unchanged, List<String> warnings) {}

    private IngestJob() {}

    public static Outcome run(Cluster cluster, List<String> inputs, String output, IngestOptions options)
            throws IOException {
        Storage storage = cluster.storage();
        Lake lake = new Lake(storage, storage.resolve(output));
        List<FileStatus> found = Inputs.find(storage, inputs, cluster.log());
        List<DayInventory.Source> sources = new ArrayList<>(cluster.tasks(
                        found.stream().map(FileStatus::getPath).toList())
                .map(file -> {
                    try (TickFile ticks = TickFiles.open(storage, file, options)) {
                        return new DayInventory.Source(file.toString(), ticks.furtherColumns());
                    }
                })
                .collect());
        CollectionAccumulator<String> ofFiles = cluster.spark().sparkContext().collectionAccumulator();
        JavaRDD<Row> sorted = sorted(cluster, found, options, ofFiles);
        List<DayInventory> inventories = sorted.mapPartitions(
                        part -> DayInventory.of(part, sources, options).iterator())
                .collect();
        if (inventories.isEmpty()) {
            throw new BadInputException(String.join(", ", inputs)
                    + (options.venue().isEmpty()
                            ? " has a header but no quotes: check --input"
                            : " has no quotes of the venue " + options.venue() + ": check --input and --venue"));
        }
        storage.createOutputFolder(lake.root());
        List<WrittenDay> written = new ArrayList<>();
        storage.exclusively(lake.root(), root -> {
            Map<StockDay, DayInventory> due = new HashMap<>();
            cluster.tasks(inventories)
                    .coalesce(sorted.getNumPartitions())
                    .filter(day -> day.isDue(lake, options))
                    .collect()
                    .forEach(day -> due.put(day.key(), day));
            if (!due.isEmpty()) {
                written.addAll(sorted.mapPartitions(
                                part -> write(part, lake, due, sources, options).iterator())
                        .collect());
            }
        });
        List<String> warnings = Stream.of(
                        written.stream().flatMap(day -> day.warnings().stream()),
                        ofFiles.value().stream(),
                        inventories.stream().flatMap(day -> day.warnings().stream()))
                .flatMap(lines -> lines.distinct().sorted())
                .toList();
        return new Outcome(written, inventories.size() - written.size(), warnings);
    }

    private static JavaRDD<Row> sorted(
            Cluster cluster, List<FileStatus> found, IngestOptions options, CollectionAccumulator<String> warnings) {
        Storage storage = cluster.storage();
        List<Path> files = found.stream().map(FileStatus::getPath).toList();
        JavaRDD<Row> rows = cluster.tasks(
                        IntStream.range(0, files.size()).boxed().toList())
                .flatMap(number -> read(TickFiles.open(storage, files.get(number), options), number, warnings));
        long bytes = found.stream().mapToLong(FileStatus::getLen).sum();
        int writers = (int) Math.max(4L * cluster.context().defaultParallelism(), bytes / TASK_BYTES);
        Dataset<Row> table = cluster.spark().createDataFrame(rows, StructType.fromDDL(TickRow.SCHEMA));
        return table.repartition(writers, table.col("symbol"), table.col("day"))
                .sortWithinPartitions("symbol", "day", "nanos", "seq", "file", "place")
                .javaRDD();
    }

    private static Iterator<Row> read(TickFile ticks, int file, CollectionAccumulator<String> warnings) {
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> {
            try (ticks) {
                ticks.warnings().forEach(warnings::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        long[] place = {0};
        return Stream.generate(ticks::next)
                .takeWhile(Objects::nonNull)
                .map(tick -> TickRow.encode(tick, file, place[0]++))
                .iterator();
    }

    private static List<WrittenDay> write(
            Iterator<Row> sorted,
            Lake lake,
            Map<StockDay, DayInventory> due,
            List<DayInventory.Source> sources,
            IngestOptions options)
            throws IOException {
        List<WrittenDay> written = new ArrayList<>();
        TickRow tick = next(sorted);
        while (tick != null) {
            DayInventory inventory = due.get(tick.key());
            if (inventory == null) {
                tick = next(sorted);
                continue;
            }
            try (DayWriter writer = new DayWriter(lake, inventory, sources, options)) {
                for (; tick != null && tick.key().equals(inventory.key()); tick = next(sorted)) {
                    writer.add(tick);
                }
                written.add(writer.commit());
            }
        }
        return written;
    }

    private static @Nullable TickRow next(Iterator<Row> rows) {
        return rows.hasNext() ? TickRow.decode(rows.next()) : null;
    }
}
