package dev.fairtick.spark.experiment;

import dev.fairtick.execution.Experiment;
import dev.fairtick.simulation.Simulator;
import dev.fairtick.spark.runtime.Cluster;
import dev.fairtick.spark.runtime.Progress;
import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Runs an experiment's paths in tasks, each of which reduces its block. The blocks depend on the number of paths alone,
 * and are merged in order, so the result does not depend on the cluster.
 */
record MonteCarlo(int paths, long seed) implements Serializable {
    private static final int MAX_BLOCKS = 128;
    private static final int SMALLEST_BLOCK = 50;

    <T> T run(Cluster cluster, Experiment<T> experiment) {
        int blocks = Math.max(1, Math.min(MAX_BLOCKS, paths / SMALLEST_BLOCK));
        try (Progress progress = new Progress(cluster, blocks, "blocks of paths")) {
            return progress
                    .count(() -> cluster.tasks(
                                    IntStream.range(0, blocks).boxed().toList())
                            .map(block -> experiment.run(
                                    LongStream.range((long) paths * block / blocks, paths * (block + 1L) / blocks)
                                            .map(path -> Simulator.seed(seed, path))))
                            .collect())
                    .stream()
                    .reduce(experiment::merge)
                    .orElseThrow();
        }
    }
}
