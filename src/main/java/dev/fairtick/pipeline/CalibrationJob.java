package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.estimation.BasketFitter;
import dev.fairtick.estimation.Status;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.results.Results;
import dev.fairtick.results.Run;
import dev.fairtick.results.Table;
import dev.fairtick.spark.runtime.Cluster;
import dev.fairtick.spark.runtime.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Fits the stock-days that are due in parallel tasks, then their pairs, and replaces each day's tables as soon as that
 * day is done. Several days are under way at once, so that no core waits for the slowest stock of a day.
 */
public final class CalibrationJob {
    private static final int MAX_DAYS_AT_ONCE = 64;

    /** The tables that an outcome keeps. */
    private static final List<Table> SUMMARISED = List.of(Table.FITS, Table.COEFFICIENTS, Table.CORRELATIONS);

    /**
     * What a run did.
     *
     * @param days the rows that it made
     * @param failedBefore the rows of the failed fits that were asked for again, with nothing changed
     */
    public record Outcome(List<DayRows> days, List<DayRows> failedBefore, int daysUpToDate, int stockDaysUpToDate) {}

    private final Cluster cluster;
    private final Calibration calibration;
    private final Results results;
    private final Run run;
    private final StockReader reader;

    public CalibrationJob(Cluster cluster, Calibration calibration, String output, Run run) {
        this.cluster = cluster;
        this.calibration = calibration;
        this.run = run;
        results = cluster.results(output);
        reader = new StockReader(cluster.storage(), calibration);
    }

    /**
     * Fits the selection. Unless forced, it passes over a stock-day whose stored fit has the same inputs and settings.
     */
    public Outcome run(String input, Selection selection, boolean force) throws IOException {
        if (calibration.joint()
                && selection.baskets().values().stream()
                        .anyMatch(members -> members.size() > BasketFitter.MAX_STOCKS)) {
            throw new BadInputException("a joint fit takes at most " + BasketFitter.MAX_STOCKS
                    + " stocks: split the basket, or set fit.joint = false");
        }
        List<Selection.Day> days =
                selection.days(new Lake(results.storage(), results.storage().resolve(input)), reader, cluster.log());
        reader.checkAny(days.stream().flatMap(day -> day.stocks().stream()).toList());
        run.begin(results);
        List<DayPlan> due = new ArrayList<>();
        List<DayRows> failedBefore = new ArrayList<>();
        int standing = 0;
        for (Selection.Day day : days) {
            DayPlan plan =
                    DayPlan.of(day, DayRows.read(results, run.model(), day.date(), SUMMARISED), calibration, force);
            standing += plan.standing().size();
            failedBefore.add(new DayRows(
                    run.model(),
                    day.date(),
                    Map.of(
                            Table.FITS,
                            plan.standing().values().stream()
                                    .filter(fit -> fit.fit().status() == Status.FAILED)
                                    .map(StoredFit::row)
                                    .toList())));
            if (!plan.isDone()) {
                due.add(plan);
            }
        }
        History history = new History(results, calibration.model());
        List<DayRows> done = due.isEmpty()
                ? List.of()
                : fitAll(due, history, force && selection.symbols().isEmpty());
        if (selection.symbols().isEmpty() && !days.isEmpty()) {
            Selection.Day last = days.get(days.size() - 1);
            List<String> missing = history.missingFrom(last);
            if (!missing.isEmpty()) {
                cluster.log()
                        .accept("warning: no ticks on " + last.date() + " of " + String.join(", ", missing)
                                + ", which the day before had");
            }
        }
        run.end(results);
        return new Outcome(done, failedBefore, days.size() - due.size(), standing);
    }

    private List<DayRows> fitAll(List<DayPlan> plans, History history, boolean prune) {
        int tasks = plans.stream().mapToInt(plan -> plan.tasks().size()).sum();
        int stockDays = plans.stream().mapToInt(plan -> plan.due().size()).sum();
        cluster.log().accept("fitting " + stockDays + (stockDays == 1 ? " stock-day" : " stock-days"));
        int atOnce = Math.min(
                MAX_DAYS_AT_ONCE, 3 + cluster.context().defaultParallelism() * plans.size() / Math.max(1, tasks));
        ExecutorService fitters = Executors.newFixedThreadPool(atOnce);
        ExecutorService finishers = Executors.newFixedThreadPool(atOnce);
        try (Progress progress = new Progress(cluster, tasks, "stock-days fitted")) {
            Map<LocalDate, Supplier<CompletableFuture<DayRows>>> rest = new TreeMap<>();
            for (DayPlan plan : inStartingOrder(plans)) {
                LocalDate date = plan.day().date();
                DayJob job = new DayJob(cluster, reader, results, run.id(), plan);
                CompletableFuture<DayRows> fitted = CompletableFuture.supplyAsync(() -> job.fit(progress), fitters);
                history.expect(date, fitted);
                rest.put(
                        date,
                        () -> fitted.thenCombineAsync(
                                history.whenKnown(date),
                                (rows, known) -> finish(job, plan, history, prune),
                                finishers));
            }
            List<CompletableFuture<DayRows>> futures =
                    rest.values().stream().map(Supplier::get).toList();
            // Waits for every day, so that a failure of one leaves written all that are not judged against it.
            CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
                    .join();
            return futures.stream().map(CompletableFuture::join).toList();
        } finally {
            fitters.shutdown();
            finishers.shutdown();
        }
    }

    /** By date, but first the days with a stock-day so large that the run would otherwise end on it alone. */
    private List<DayPlan> inStartingOrder(List<DayPlan> plans) {
        long total = plans.stream()
                .flatMap(plan -> plan.due().stream())
                .mapToLong(StoredTicks::bytes)
                .sum();
        long large = total / (4L * cluster.context().defaultParallelism());
        return plans.stream()
                .sorted(Comparator.comparing(plan -> plan.due().stream().noneMatch(stock -> stock.bytes() > large)))
                .toList();
    }

    private static DayRows finish(DayJob job, DayPlan plan, History history, boolean prune) {
        try {
            DayRows fresh = job.finish(
                    history.before(
                            plan.day().date(),
                            plan.due().stream().map(StoredTicks::symbol).toList()),
                    prune);
            return new DayRows(
                    fresh.model(),
                    fresh.date(),
                    SUMMARISED.stream().collect(Collectors.toMap(table -> table, fresh::rows)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
