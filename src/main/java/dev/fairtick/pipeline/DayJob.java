package dev.fairtick.pipeline;

import dev.fairtick.results.Publication;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Results;
import dev.fairtick.results.Table;
import dev.fairtick.spark.runtime.Cluster;
import dev.fairtick.spark.runtime.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** The work of one day: its stocks' own fits, and later their review, their pairs and the publication of all. */
final class DayJob {
    private final Cluster cluster;
    private final StockReader reader;
    private final Results results;
    private final String runId;
    private final DayPlan plan;
    private final JavaRDD<StockTask.Output> fitted;

    DayJob(Cluster cluster, StockReader reader, Results results, String runId, DayPlan plan) {
        this.cluster = cluster;
        this.reader = reader;
        this.results = results;
        this.runId = runId;
        this.plan = plan;
        fitted = cluster.tasks(plan.tasks()).map(new StockTask(reader)::run).persist(StorageLevel.DISK_ONLY());
    }

    /** Fits the stock-days that are due, and returns their rows so far. */
    DayRows fit(Progress progress) {
        List<StockResult> stocks =
                progress.count(() -> fitted.filter(output -> output.input().stored() == null)
                        .map(StockTask.Output::result)
                        .collect());
        return rows(table -> stocks.stream().flatMap(stock -> stock.rows(table, null)));
    }

    /**
     * Does the rest, and returns the new rows.
     *
     * @param prune whether to drop the stored rows of symbols that the lake no longer has on this day
     */
    DayRows finish(Map<String, List<StoredFit>> history, boolean prune) throws IOException {
        Publication publication = new Publication(results);
        ReviewTask review = new ReviewTask(reader.calibration(), history, publication);
        String run = runId;
        JavaRDD<ReviewTask.Output> reviewed =
                fitted.map(stock -> review.run(stock, run)).persist(StorageLevel.DISK_ONLY());
        try {
            List<ReviewTask.Output> stocks =
                    reviewed.map(ReviewTask.Output::withoutLeg).collect();
            DayRows fresh = withPairs(reviewed, stocks);
            results.update(locked -> publish(publication, fresh, stocks, prune));
            return fresh;
        } finally {
            reviewed.unpersist(false);
            fitted.unpersist(false);
            publication.abandon();
        }
    }

    private DayRows withPairs(JavaRDD<ReviewTask.Output> reviewed, List<ReviewTask.Output> stocks) {
        Map<String, StockResult> own = stocks.stream()
                .map(ReviewTask.Output::result)
                .collect(Collectors.toMap(result -> result.day().symbol(), result -> result));
        Predicate<String> hasEstimates =
                symbol -> Objects.requireNonNull(own.get(symbol)).fit().hasEstimates();
        Map<String, List<List<String>>> fittable = new TreeMap<>();
        plan.pairs()
                .forEach((basket, pairs) -> fittable.put(
                        basket,
                        pairs.stream()
                                .filter(pair -> pair.stream().allMatch(hasEstimates))
                                .toList()));
        boolean isJoint = reader.calibration().joint();
        List<JointStage.Output> joint = isJoint ? JointStage.run(cluster, reviewed, fittable, reader) : List.of();
        List<PairResult> apart = isJoint ? List.of() : PairStage.run(cluster, reviewed, fittable.values());
        List<ResultRow> correlations = new ArrayList<>();
        plan.pairs().forEach((basket, pairs) -> {
            Map<List<String>, PairResult> byPair = Stream.concat(
                            apart.stream(),
                            joint.stream()
                                    .filter(fit -> fit.basket().equals(basket))
                                    .flatMap(fit -> fit.pairs().stream()))
                    .collect(Collectors.toMap(pair -> List.of(pair.first(), pair.second()), pair -> pair));
            pairs.forEach(pair -> correlations.add(Objects.requireNonNullElseGet(
                            byPair.get(pair),
                            () -> PairResult.lacking(pair.stream().map(own::get).toList()))
                    .row(basket)));
        });
        return rows(table -> table == Table.CORRELATIONS
                ? correlations.stream()
                : Stream.concat(
                        stocks.stream()
                                .filter(ReviewTask.Output::fresh)
                                .flatMap(stock -> stock.result().rows(table, null)),
                        joint.stream()
                                .flatMap(fit ->
                                        fit.stocks().stream().flatMap(stock -> stock.rows(table, fit.basket())))));
    }

    private DayRows rows(Function<Table, Stream<ResultRow>> rows) {
        return DayRows.of(
                reader.calibration().model().name(),
                plan.day().date(),
                table -> rows.apply(table).map(row -> row.with("run_id", runId)));
    }

    private void publish(Publication publication, DayRows fresh, List<ReviewTask.Output> stocks, boolean prune)
            throws IOException {
        DayRows stored = DayRows.read(results, fresh.model(), fresh.date(), DayRows.TABLES);
        Set<String> gone = new HashSet<>(prune ? stored.ownRows(Table.FITS).keySet() : Set.of());
        plan.day().stocks().forEach(stock -> gone.remove(stock.symbol()));
        gone.forEach(symbol -> publication.remove(Results.File.ofPrices(fresh.model(), fresh.date(), symbol)));
        for (ReviewTask.Output stock : stocks) {
            Results.File prices = Results.File.ofPrices(
                    fresh.model(), fresh.date(), stock.result().day().symbol());
            if (stock.hasPrices()) {
                publication.include(prices);
            } else if (stock.fresh()) {
                publication.remove(prices);
            }
        }
        // Another run may have refitted a stock whose stored fit the new pairs rest on.
        Function<String, String> fingerprints = stored.fingerprints();
        Predicate<String> overtaken =
                symbol -> Optional.ofNullable(plan.standing().get(symbol))
                        .filter(fit -> !fit.row().text("fingerprint").equals(fingerprints.apply(symbol)))
                        .isPresent();
        stored.without(row -> DayRows.symbols(row).stream().anyMatch(gone::contains))
                .updatedBy(
                        fresh.without(row -> DayRows.symbols(row).stream().anyMatch(overtaken)),
                        plan.day().baskets())
                .putIn(publication);
        publication.commit();
    }
}
