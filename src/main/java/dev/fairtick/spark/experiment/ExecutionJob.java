package dev.fairtick.spark.experiment;

import dev.fairtick.execution.Curve;
import dev.fairtick.execution.Experiment;
import dev.fairtick.execution.Impact;
import dev.fairtick.execution.ImpactPoint;
import dev.fairtick.execution.Liquidation;
import dev.fairtick.execution.Provenance;
import dev.fairtick.execution.StrategyCost;
import dev.fairtick.results.ExperimentPublisher;
import dev.fairtick.results.Results;
import dev.fairtick.results.Run;
import dev.fairtick.results.TradePublisher;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Runs the experiments on trading, and writes their tables. A run replaces the rows of any earlier one of its name, and
 * says so first if those are of another order.
 */
public record ExecutionJob(
        Cluster cluster, String output, Run run, Provenance provenance, String name, int paths, long seed) {
    /** Each point of a curve has this share of the paths. */
    private static final int CURVE_DIVISOR = 4;

    /** The costs of a liquidation itself, and of the points of its curves. */
    public record Outcome(List<StrategyCost> costs, Map<Curve.Kind, List<StrategyCost>> curves) {}

    public List<ImpactPoint> impact(Impact impact, Consumer<String> notes) throws IOException {
        TradePublisher publisher = begin();
        publisher.replacement(impact).ifPresent(notes);
        MonteCarlo all = new MonteCarlo(paths, seed);
        List<ImpactPoint> points = impact.points(provenance, all.run(cluster, impact), drawn(all, impact, notes));
        publisher.impact(points);
        return points;
    }

    public Outcome liquidation(Liquidation liquidation, List<Curve> curves, Consumer<String> notes) throws IOException {
        TradePublisher publisher = begin();
        publisher.replacement(liquidation).ifPresent(notes);
        List<StrategyCost> costs = costs(liquidation, paths, notes);
        Map<Curve.Kind, List<StrategyCost>> points = new EnumMap<>(Curve.Kind.class);
        for (Curve curve : curves) {
            points.put(
                    curve.kind(),
                    curve.variants().stream()
                            .flatMap(variant -> costs(variant, Math.max(2, paths / CURVE_DIVISOR), note -> {}).stream())
                            .toList());
        }
        publisher.liquidation(costs, points);
        return new Outcome(costs, points);
    }

    private TradePublisher begin() throws IOException {
        Results results = cluster.results(output);
        run.begin(results);
        return new TradePublisher(new ExperimentPublisher(results, run, name), provenance);
    }

    private List<StrategyCost> costs(Liquidation liquidation, int count, Consumer<String> notes) {
        MonteCarlo all = new MonteCarlo(count, seed);
        Liquidation planned = liquidation.planned();
        return StrategyCost.of(planned, provenance, all.run(cluster, planned), drawn(all, planned, notes));
    }

    /** The results under each draw of the coefficients; none if one of them cannot be simulated. */
    private <T> List<T> drawn(MonteCarlo all, Experiment<T> experiment, Consumer<String> notes) {
        if (!provenance.isFit()) {
            return List.of();
        }
        List<T> results = all.runIn(provenance.draws(), cluster, experiment);
        if (results.size() == provenance.draws().size()) {
            return results;
        }
        notes.accept("warning: coefficients within the fit's errors make the market explode, so there is no interval");
        return List.of();
    }
}
