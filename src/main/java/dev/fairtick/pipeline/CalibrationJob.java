package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.estimation.BasketFitter;
import dev.fairtick.store.Lake;
import dev.fairtick.store.ResultRow;
import dev.fairtick.store.Results;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * Fits stock-days in parallel tasks, then their pairs, and replaces each day's tables as soon as that day is done.
 * Several days are under way at once, so that no core waits for the slowest stock of a day.
 */
public final class CalibrationJob {
    private static final int MAX_DAYS_AT_ONCE = 64;

    /** The rows that the run made, by day, and the number of days that it found already done. */
    public record Outcome(List<DayRows> days, int daysUpToDate) {}

    private final Cluster cluster;
    private final Calibration calibration;
    private final Results results;
    private final Run run;
    private final StockReader reader;

    public CalibrationJob(Cluster cluster, Calibration calibration, String output, Run run) {
        this.cluster = cluster;
        this.calibration = calibration;
        this.run = run;
        results = new Results(cluster.storage(), cluster.storage().resolve(output));
        reader = new StockReader(cluster.storage(), calibration);
    }

    /**
     * Fits the selection. Unless forced, it passes over a day whose stored results have the same inputs and settings.
     */
    public Outcome run(String input, Selection selection, boolean force) throws IOException {
        List<Selection.Day> days =
                selection.days(new Lake(results.storage(), results.storage().resolve(input)), cluster.log());
        if (calibration.joint()
                && selection.baskets().values().stream()
                        .anyMatch(members -> members.size() > BasketFitter.MAX_STOCKS)) {
            throw new BadInputException("a joint fit takes at most " + BasketFitter.MAX_STOCKS
                    + " stocks: split the basket, or set fit.joint = false");
        }
        reader.checkAny(days.stream().flatMap(day -> day.stocks().stream()).toList());
        results.storage().createOutputFolder(results.root());
        List<Selection.Day> due = new ArrayList<>();
        for (Selection.Day day : days) {
            if (!DayRows.read(results, day.date()).answers(day, calibration) || force) {
                due.add(day);
            }
        }
        run.writeTo(results, null);
        List<DayRows> done = due.isEmpty()
                ? List.of()
                : fitAll(due, force && selection.symbols().isEmpty());
        run.writeTo(results, Instant.now());
        return new Outcome(done, days.size() - due.size());
    }

    /** With {@code prune}, stored rows of symbols that the lake no longer has on these days are dropped. */
    private List<DayRows> fitAll(List<Selection.Day> days, boolean prune) {
        int stockDays = days.stream().mapToInt(day -> day.stocks().size()).sum();
        cluster.log().accept("fitting " + stockDays + (stockDays == 1 ? " stock-day" : " stock-days"));
        int atOnce = 2 + cluster.context().defaultParallelism() * days.size() / stockDays;
        ExecutorService threads = Executors.newFixedThreadPool(Math.min(atOnce, MAX_DAYS_AT_ONCE));
        try (Progress progress = new Progress(cluster, stockDays, "stock-days fitted")) {
            List<CompletableFuture<DayRows>> futures = days.stream()
                    .map(day -> CompletableFuture.supplyAsync(() -> store(fit(day, progress), prune), threads))
                    .toList();
            // Waits for every day, so that a failure of one leaves the others written.
            CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
                    .join();
            return futures.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdown();
        }
    }

    private DayRows fit(Selection.Day day, Progress progress) {
        StockTask task = new StockTask(reader);

        Set<String> paired =
                day.baskets().values().stream().flatMap(List::stream).collect(Collectors.toSet());
        JavaRDD<StockTask.Output> outputs = cluster.tasks(day.stocks())
                .map(stock -> task.fit(stock, paired.contains(stock.symbol())))
                .persist(StorageLevel.DISK_ONLY());
        try {
            Map<String, StockResult> own = new TreeMap<>();
            progress.count(() -> outputs.map(StockTask.Output::result).collect())
                    .forEach(result -> own.put(result.day().symbol(), result));
            Set<String> fitted = own.values().stream()
                    .filter(result -> result.fit().hasEstimates())
                    .map(result -> result.day().symbol())
                    .collect(Collectors.toSet());
            List<StockResult> stocks = new ArrayList<>(own.values());
            Map<String, List<PairResult>> pairs = new HashMap<>();
            if (calibration.joint()) {
                for (JointStage.Output joint : JointStage.run(cluster, outputs, day.baskets(), fitted, reader)) {
                    stocks.addAll(joint.stocks());
                    pairs.put(joint.basket(), joint.pairs());
                }
            } else {
                List<PairResult> all =
                        PairStage.run(cluster, outputs, day.baskets().values(), fitted);
                day.baskets().keySet().forEach(name -> pairs.put(name, all));
            }
            List<ResultRow> correlations = new ArrayList<>();
            day.baskets()
                    .forEach((name, members) -> correlations.addAll(correlationRows(
                            name, members.stream().map(own::get).toList(), pairs.getOrDefault(name, List.of()))));
            return new DayRows(
                    day.date(),
                    stamp(stocks.stream().map(stock -> stock.fitRow(calibration))),
                    stamp(stocks.stream().flatMap(stock -> stock.coefficientRows(calibration).stream())),
                    stamp(correlations.stream()));
        } finally {
            outputs.unpersist(false);
        }
    }

    /** A row for every pair of a basket, fitted or not. */
    private static List<ResultRow> correlationRows(String basket, List<StockResult> members, List<PairResult> fitted) {
        Map<List<String>, PairResult> byPair =
                fitted.stream().collect(Collectors.toMap(pair -> List.of(pair.first(), pair.second()), pair -> pair));
        List<ResultRow> rows = new ArrayList<>();
        for (int i = 0; i < members.size(); i++) {
            for (int j = i + 1; j < members.size(); j++) {
                PairResult pair = byPair.get(List.of(
                        members.get(i).day().symbol(), members.get(j).day().symbol()));
                rows.add((pair == null ? PairResult.lacking(members.get(i), members.get(j)) : pair).row(basket));
            }
        }
        return rows;
    }

    private List<ResultRow> stamp(Stream<ResultRow> rows) {
        return rows.map(row -> row.with("run_id", run.id())).toList();
    }

    private DayRows store(DayRows fresh, boolean prune) {
        Set<String> present =
                fresh.fits().stream().map(row -> row.text("symbol")).collect(Collectors.toSet());
        try {
            results.update(locked -> {
                DayRows stored = DayRows.read(locked, fresh.date());
                (prune ? stored.restrictedTo(present) : stored).updatedBy(fresh).write(locked);
            });
            return fresh;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
