package dev.fairtick.spark.experiment;

import dev.fairtick.execution.Impact;
import dev.fairtick.execution.ImpactPoint;
import dev.fairtick.execution.Liquidation;
import dev.fairtick.execution.StrategyCost;
import dev.fairtick.results.ExperimentPublisher;
import dev.fairtick.results.Results;
import dev.fairtick.results.Run;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.util.List;

/** Runs the experiments on trading, and writes their tables. A run replaces the rows of any earlier one of its name. */
public record ExecutionJob(Cluster cluster, String output, Run run, String name, int paths, long seed) {
    public List<ImpactPoint> impact(Impact impact) throws IOException {
        Results results = cluster.results(output);
        run.begin(results);
        List<ImpactPoint> points = impact.points(new MonteCarlo(paths, seed).run(cluster, impact));
        new ExperimentPublisher(results, run, name).impact(points);
        return points;
    }

    public List<StrategyCost> liquidation(Liquidation liquidation) throws IOException {
        Results results = cluster.results(output);
        run.begin(results);
        List<StrategyCost> costs = StrategyCost.of(liquidation, new MonteCarlo(paths, seed).run(cluster, liquidation));
        new ExperimentPublisher(results, run, name).liquidation(costs);
        return costs;
    }
}
