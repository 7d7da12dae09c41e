package dev.fairtick.spark.experiment;

import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Status;
import dev.fairtick.pipeline.Study;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Results;
import dev.fairtick.results.Run;
import dev.fairtick.results.Table;
import dev.fairtick.simulation.Market;
import dev.fairtick.spark.runtime.Cluster;
import dev.fairtick.spark.runtime.Progress;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Runs a study's replications in parallel tasks, and writes the table {@code study}. */
public final class StudyJob {
    /** Half the width of a 95% interval, in standard errors. */
    private static final double Z_95 = 1.959964;

    /**
     * An estimate further from the truth than this many standard errors is an outlier, as one on the ridge would be.
     */
    private static final double OUTLIER = 5;

    private record Task(double horizon, int replication) implements Serializable {}

    private StudyJob() {}

    /** Returns the rows, which replace those of any earlier run of the same experiment. */
    public static List<ResultRow> run(Cluster cluster, Study study, String output, Run run) throws IOException {
        Results results = cluster.results(output);
        results.verify(Table.STUDY);
        run.begin(results);
        // Horizons take turns, so that the pace so far says how long the rest will take.
        List<Task> tasks = IntStream.range(0, study.replications())
                .boxed()
                .flatMap(replication -> study.horizons().stream().map(horizon -> new Task(horizon, replication)))
                .toList();
        List<List<Study.Draw>> paths;
        try (Progress progress = new Progress(cluster, tasks.size(), "paths fitted")) {
            paths = progress.count(() -> cluster.tasks(tasks)
                    .map(task -> study.replicate(task.horizon(), task.replication()))
                    .collect());
        }
        List<ResultRow> rows = new ArrayList<>();
        List<Market.Truth> targets = study.market().truth();
        for (double horizon : study.horizons()) {
            List<List<Study.Draw>> ofHorizon = IntStream.range(0, tasks.size())
                    .filter(n -> tasks.get(n).horizon() == horizon)
                    .mapToObj(paths::get)
                    .toList();
            for (int p = 0; p < targets.size(); p++) {
                int parameter = p;
                List<Study.Draw> draws =
                        ofHorizon.stream().map(path -> path.get(parameter)).toList();
                rows.add(summarise(study, horizon, targets.get(p), draws));
            }
        }
        run.endWith(results, "study-" + study.name(), Map.of(Table.STUDY, rows));
        return rows;
    }

    /** Suspect fits count like the others, and an estimate without a standard error counts as not covering. */
    static ResultRow summarise(Study study, double horizon, Market.Truth target, List<Study.Draw> draws) {
        List<Estimate> estimates = draws.stream()
                .map(Study.Draw::estimate)
                .filter(Objects::nonNull)
                .toList();
        ToDoubleFunction<Estimate> miss = estimate -> Math.abs(estimate.value() - target.value());
        long outliers = draws.stream()
                .filter(draw -> draw.status() == Status.OK)
                .map(Study.Draw::estimate)
                .filter(estimate -> estimate != null && miss.applyAsDouble(estimate) > OUTLIER * estimate.stdError())
                .count();
        double published = study.published().stream()
                .filter(entry -> entry.horizon() == horizon
                        && entry.symbol().equals(target.symbol())
                        && entry.term().equals(target.term())
                        && (entry.event() == null || entry.event().equals(target.event())))
                .mapToDouble(Study.Published::mse)
                .findFirst()
                .orElse(Double.NaN);
        return new ResultRow()
                .with("experiment", study.name())
                .with("horizon", horizon)
                .with("symbol", target.symbol())
                .with("event", target.event())
                .with("term", target.term())
                .with("truth", target.value())
                .with("mean", mean(estimates, Estimate::value))
                .with("mse", mean(estimates, estimate -> Math.pow(miss.applyAsDouble(estimate), 2)))
                .with(
                        "coverage",
                        mean(estimates, estimate -> miss.applyAsDouble(estimate) <= Z_95 * estimate.stdError() ? 1 : 0))
                .with("published_mse", published)
                .with("replications", estimates.size())
                .with(
                        "suspect",
                        draws.stream()
                                .filter(draw -> draw.status() == Status.SUSPECT)
                                .count())
                .with("unflagged_outliers", outliers);
    }

    private static double mean(List<Estimate> estimates, ToDoubleFunction<Estimate> value) {
        return estimates.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
}
