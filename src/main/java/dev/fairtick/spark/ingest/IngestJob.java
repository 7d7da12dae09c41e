package dev.fairtick.spark.ingest;

import dev.fairtick.BadInputException;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.ingest.Halts;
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
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Reads files in parallel into sorted runs of ticks, and writes each stock-day as one file from its runs. Every file is
 * read, and every target checked, before anything is written, so bad input anywhere leaves the lake as it was.
 */
public final class IngestJob {
    /** About how much input one writing task takes. */
    private static final long TASK_BYTES = 16 << 20;

    /**
     * What a run did.
     *
     * @param unchanged the stock-days that the lake already had, quote for quote, and that were left alone
     * @param readings lines that say how the files were understood
     */
    public record Outcome(List<WrittenDay> written, int unchanged, List<String> warnings, List<String> readings) {}

    private final Cluster cluster;
    private final Lake lake;
    private final IngestOptions options;

    public IngestJob(Cluster cluster, String output, IngestOptions options) {
        this.cluster = cluster;
        this.options = options;
        lake = new Lake(cluster.storage(), cluster.storage().resolve(output));
    }

    /** Takes whether input that is missing or has no quotes is a holiday's, and no error. */
    public Outcome run(List<String> inputs, boolean mayBeMissing) throws IOException {
        List<FileStatus> found = Inputs.find(lake.storage(), inputs, mayBeMissing, cluster.log());
        List<Source> sources = survey(found);
        JavaRDD<Piece> pieces = read(sources).persist(StorageLevel.MEMORY_AND_DISK());
        try {
            List<FileReport> reports = pieces.filter(FileReport.class::isInstance)
                    .map(FileReport.class::cast)
                    .collect();
            Batch batch = batch(sources, reports);
            if (reports.stream().allMatch(report -> report.days().isEmpty())) {
                FileAccount account = new FileAccount(batch, reports);
                if (!(mayBeMissing && account.mayBeHoliday())) {
                    throw new BadInputException(String.join(", ", inputs) + account.whyNoQuotes());
                }
                return new Outcome(List.of(), 0, List.of(), List.of());
            }
            return write(byDay(pieces, reports, found), batch, reports);
        } finally {
            pieces.unpersist(false);
        }
    }

    /** Opens each file, so that a bad header is refused before any long reading. */
    private List<Source> survey(List<FileStatus> found) {
        Storage storage = lake.storage();
        IngestOptions given = options;
        return new ArrayList<>(
                cluster.tasks(found.stream().map(FileStatus::getPath).toList())
                        .coalesce(4 * cluster.context().defaultParallelism())
                        .map(file -> Source.of(storage, file, given))
                        .collect());
    }

    /** It has a partition for each file, in their order. */
    private JavaRDD<Piece> read(List<Source> sources) {
        Storage storage = lake.storage();
        IngestOptions given = options;
        return cluster.tasks(sources.stream()
                        .map(source -> source.isEmpty() ? "" : source.path())
                        .toList())
                .filter(path -> !path.isEmpty())
                .flatMap(path -> {
                    TickFile ticks = TickFiles.open(storage, new Path(path), given);
                    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close(ticks));
                    return new RunReader(ticks, TaskContext.getPartitionId(), given.instruments());
                });
    }

    private Batch batch(List<Source> sources, List<FileReport> reports) {
        Halts halts = new Halts();
        sources.forEach(source -> halts.add(source.halts()));
        return new Batch(
                sources,
                reports.stream().collect(Collectors.toMap(FileReport::file, FileReport::seams)),
                halts,
                options);
    }

    /** Brings each stock-day's runs together, in order. A file that is all of one stock-day stays where it was read. */
    private JavaRDD<TickRun> byDay(JavaRDD<Piece> pieces, List<FileReport> reports, List<FileStatus> found) {
        Map<StockDay, Long> filesOfDay = reports.stream()
                .flatMap(report -> report.days().stream())
                .collect(Collectors.groupingBy(day -> day, Collectors.counting()));
        BitSet moved = new BitSet();
        reports.stream()
                .filter(report -> !report.inOrder()
                        || report.days().size() > 1
                        || report.days().stream().anyMatch(day -> filesOfDay.getOrDefault(day, 0L) > 1))
                .forEach(report -> moved.set(report.file()));
        JavaRDD<TickRun> staying = runsOf(pieces, moved, false);
        if (moved.isEmpty()) {
            return staying;
        }
        long bytes = moved.stream().mapToLong(file -> found.get(file).getLen()).sum();
        int writers = (int)
                Math.min(filesOfDay.size(), Math.max(4L * cluster.context().defaultParallelism(), bytes / TASK_BYTES));
        JavaRDD<TickRun> gathered = runsOf(pieces, moved, true)
                .keyBy(TickRun::key)
                .repartitionAndSortWithinPartitions(new ByStockDay(writers))
                .values();
        return moved.cardinality() == found.size() ? gathered : staying.union(gathered);
    }

    private static JavaRDD<TickRun> runsOf(JavaRDD<Piece> pieces, BitSet files, boolean among) {
        return pieces.mapPartitionsWithIndex(
                        (file, all) -> files.get(file) == among ? all : Collections.<Piece>emptyIterator(), false)
                .filter(TickRun.class::isInstance)
                .map(TickRun.class::cast);
    }

    private Outcome write(JavaRDD<TickRun> runs, Batch batch, List<FileReport> reports) throws IOException {
        Broadcast<Batch> shared = cluster.context().broadcast(batch);
        List<DayInventory> inventories = runs.mapPartitions(
                        part -> DayInventory.of(part, shared.value()).iterator())
                .collect();
        Lake target = lake;
        lake.storage().createOutputFolder(lake.root());
        List<WrittenDay> written = new ArrayList<>();
        lake.storage().exclusively(lake.root(), root -> {
            Map<StockDay, DayInventory> due = new HashMap<>();
            cluster.context()
                    .parallelize(
                            new ArrayList<>(inventories),
                            Math.min(inventories.size(), 4 * cluster.context().defaultParallelism()))
                    .filter(day -> day.isDue(target, shared.value().options()))
                    .collect()
                    .forEach(day -> due.put(day.key(), day));
            if (!due.isEmpty()) {
                written.addAll(runs.mapPartitions(part ->
                                writeDays(part, target, due, shared.value()).iterator())
                        .collect());
            }
        });
        FileAccount account = new FileAccount(batch, reports);
        Set<String> symbols =
                inventories.stream().map(day -> day.key().symbol()).collect(Collectors.toSet());
        List<String> warnings = Stream.of(
                        written.stream().flatMap(day -> day.warnings().stream()),
                        Lookalikes.warnings(symbols, lake.symbols()).stream(),
                        account.passedOver(),
                        reports.stream().flatMap(report -> report.warnings().stream()),
                        inventories.stream().flatMap(day -> day.warnings().stream()))
                .flatMap(lines -> lines.distinct().sorted())
                .toList();
        return new Outcome(written, inventories.size() - written.size(), warnings, account.readings());
    }

    private static List<WrittenDay> writeDays(
            Iterator<TickRun> runs, Lake lake, Map<StockDay, DayInventory> due, Batch batch) throws IOException {
        List<WrittenDay> written = new ArrayList<>();
        MergedRuns ticks = new MergedRuns(runs);
        for (StockDay day = ticks.nextDay(); day != null; day = ticks.nextDay()) {
            DayInventory inventory = due.get(day);
            if (inventory != null) {
                try (DayWriter writer = new DayWriter(lake, inventory, batch)) {
                    for (TickRow tick = ticks.next(); tick != null; tick = ticks.next()) {
                        writer.add(tick);
                    }
                    written.add(writer.commit());
                }
            }
        }
        return written;
    }

    private static void close(TickFile ticks) {
        try {
            ticks.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
