package dev.fairtick.spark.experiment;

import dev.fairtick.BadInputException;
import dev.fairtick.execution.Experiment;
import dev.fairtick.simulation.Simulator;
import dev.fairtick.simulation.Tradable;
import dev.fairtick.spark.runtime.Cluster;
import dev.fairtick.spark.runtime.Progress;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Runs an experiment's paths in tasks, each of which reduces its block. The blocks depend on the number of paths alone,
 * and are merged in order, so the result does not depend on the cluster.
 */
record MonteCarlo(int paths, long seed) implements Serializable {
    private static final int MAX_BLOCKS = 128;
    private static final int SMALLEST_BLOCK = 50;
    private static final int FEWEST_IN_MARKET = 5;

    private record Numbered(int number, Tradable market) implements Serializable {}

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

    /** Shares as many paths again among these markets, and returns the result of each that can be simulated. */
    <T> List<T> runIn(List<Tradable> markets, Cluster cluster, Experiment<T> experiment) {
        long each = Math.max(FEWEST_IN_MARKET, paths / markets.size());
        List<Numbered> numbered = IntStream.range(0, markets.size())
                .mapToObj(n -> new Numbered(n, markets.get(n)))
                .toList();
        try (Progress progress = new Progress(cluster, markets.size(), "draws of the coefficients")) {
            return progress.count(() -> cluster.tasks(numbered)
                    .flatMap(draw -> tryToRun(experiment, draw.market(), paths + draw.number() * each, each)
                            .iterator())
                    .collect());
        }
    }

    private <T> List<T> tryToRun(Experiment<T> experiment, Tradable market, long first, long count) {
        try {
            return List.of(experiment.run(
                    market, LongStream.range(first, first + count).map(path -> Simulator.seed(seed, path))));
        } catch (BadInputException e) {
            return List.of();
        }
    }
}
