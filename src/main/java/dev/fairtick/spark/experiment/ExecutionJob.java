package dev.fairtick.spark.experiment;

import dev.fairtick.execution.Impact;
import dev.fairtick.execution.Liquidation;
import dev.fairtick.execution.Moments;
import dev.fairtick.model.Correlations;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Results;
import dev.fairtick.results.Run;
import dev.fairtick.results.Table;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs the experiments on trading, and writes their tables. A run replaces the rows of any earlier one of its name. */
public record ExecutionJob(Cluster cluster, String output, Run run, String name, int paths, long seed) {
    private static final List<Integer> PERCENTILES = List.of(5, 25, 50, 75, 95, 99);
    private static final double SHORTFALL_LEVEL = 0.95;
    private static final int MAX_BINS = 80;

    /** Returns the rows of {@code impact}. */
    public List<ResultRow> impact(Impact impact) throws IOException {
        Results results = cluster.results(output);
        run.begin(results);
        Moments[][][] curves = new MonteCarlo(paths, seed).run(cluster, impact);
        List<String> symbols = impact.venue().market().symbols();
        List<ResultRow> rows = new ArrayList<>();
        for (int size = 0; size < curves.length; size++) {
            for (int stock = 0; stock < symbols.size(); stock++) {
                Moments[] curve = curves[size][stock];
                ResultRow key = key().with("traded_symbol", symbols.get(impact.stock()))
                        .with("symbol", symbols.get(stock))
                        .with("size", impact.sizes().get(size))
                        .with("half_life", impact.halfLife(curve, impact.sizes().get(size), stock))
                        .with("paths", paths);
                IntStream.range(0, curve.length)
                        .forEach(n -> rows.add(key.with("time", impact.times().get(n))
                                .with("mean_impact", curve[n].mean())
                                .with("std_error", curve[n].stdError())));
            }
        }
        run.endWith(results, "impact-" + name, Map.of(Table.IMPACT, rows));
        return rows;
    }

    /** Returns the rows of {@code liquidation}. */
    public List<ResultRow> liquidation(Liquidation liquidation) throws IOException {
        Results results = cluster.results(output);
        run.begin(results);
        Liquidation.Costs[][] costs = new MonteCarlo(paths, seed).run(cluster, liquidation);
        List<ResultRow> rows = new ArrayList<>();
        List<ResultRow> bins = new ArrayList<>();
        for (int scenario = 0; scenario < costs.length; scenario++) {
            for (int n = 0; n < costs[scenario].length; n++) {
                ResultRow key = key().with(
                                "strategy", liquidation.entrants().get(n).name())
                        .with("correlation", meanOf(liquidation.scenarios().get(scenario)));
                rows.add(summary(key, costs[scenario][n]));
                costs[scenario][n]
                        .histogram()
                        .coarse(MAX_BINS)
                        .forEach(bin -> bins.add(key.with("cost_from", bin.from())
                                .with("cost_to", bin.to())
                                .with("paths", bin.count())));
            }
        }
        run.endWith(results, "liquidation-" + name, Map.of(Table.LIQUIDATION, rows, Table.LIQUIDATION_HISTOGRAM, bins));
        return rows;
    }

    private ResultRow key() {
        return new ResultRow().with("experiment", name);
    }

    private static ResultRow summary(ResultRow key, Liquidation.Costs costs) {
        ResultRow row = key.with("mean_cost", costs.moments().mean())
                .with("mean_cost_std_error", costs.moments().stdError())
                .with("sd_cost", costs.moments().sd())
                .with("sd_cost_std_error", costs.histogram().stdErrorOfSd())
                .with("extra_cost", costs.extra().mean())
                .with("extra_cost_std_error", costs.extra().stdError())
                .with("expected_shortfall", costs.histogram().meanAbove(SHORTFALL_LEVEL))
                .with("paths", costs.moments().count());
        for (int percent : PERCENTILES) {
            row = row.with(
                    String.format(Locale.ROOT, "q%02d", percent),
                    costs.histogram().quantile(percent / 100.0));
        }
        return row;
    }

    /** The mean over the pairs, exact where all are the same; NaN for one stock. */
    private static double meanOf(Correlations matrix) {
        double first = matrix.size() < 2 ? Double.NaN : matrix.get(0, 1);
        return first
                + IntStream.range(0, matrix.size())
                        .boxed()
                        .flatMapToDouble(j -> IntStream.range(0, j).mapToDouble(i -> matrix.get(i, j) - first))
                        .average()
                        .orElse(0);
    }
}
