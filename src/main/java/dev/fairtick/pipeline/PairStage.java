package dev.fairtick.pipeline;

import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Leg;
import dev.fairtick.estimation.PairFitter;
import dev.fairtick.spark.runtime.Cluster;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Fits the pairs of a day's baskets. Stocks are grouped in blocks and a task takes the pairs between two blocks, so a
 * stock's trace is sent a few times instead of once for each pair. A pair's result does not depend on the blocks.
 */
final class PairStage {
    private static final int MAX_BLOCK = 8;

    private PairStage() {}

    /** Fits each of the baskets' pairs once, whatever baskets it is in. Both its stocks must have estimates. */
    static List<PairResult> run(
            Cluster cluster, JavaRDD<ReviewTask.Output> stocks, Collection<List<List<String>>> baskets) {
        List<List<List<String>>> tasks = plan(baskets, cluster.context().defaultParallelism());
        if (tasks.isEmpty()) {
            return List.of();
        }
        List<Set<String>> members = tasks.stream()
                .map(pairs -> pairs.stream().flatMap(List::stream).collect(Collectors.toSet()))
                .toList();
        return route(stocks, members)
                .flatMap(task -> tasks.get(task._1()).stream()
                        .map(pair -> fit(pair.get(0), pair.get(1), task._2()))
                        .iterator())
                .collect();
    }

    /** Brings to each task the outputs of its members, by symbol. */
    static JavaRDD<Tuple2<Integer, Map<String, ReviewTask.Output>>> route(
            JavaRDD<ReviewTask.Output> stocks, List<Set<String>> members) {
        return stocks.flatMapToPair(stock -> IntStream.range(0, members.size())
                        .filter(task ->
                                members.get(task).contains(stock.result().day().symbol()))
                        .mapToObj(task -> new Tuple2<>(task, stock))
                        .iterator())
                .groupByKey(members.size())
                .map(task -> {
                    Map<String, ReviewTask.Output> bySymbol = new TreeMap<>();
                    task._2().forEach(stock -> bySymbol.put(stock.result().day().symbol(), stock));
                    return new Tuple2<>(task._1(), bySymbol);
                });
    }

    private static List<List<List<String>>> plan(Collection<List<List<String>>> baskets, int cores) {
        Set<List<String>> seen = new HashSet<>();
        List<List<List<String>>> tasks = new ArrayList<>();
        for (List<List<String>> pairs : baskets) {
            Map<String, Integer> numbers = new HashMap<>();
            pairs.stream().flatMap(List::stream).forEach(symbol -> numbers.putIfAbsent(symbol, numbers.size()));
            int block = Math.max(1, Math.min(MAX_BLOCK, (int) (numbers.size() / Math.sqrt(8.0 * cores))));
            Map<List<Integer>, List<List<String>>> byBlocks = new LinkedHashMap<>();
            for (List<String> pair : pairs) {
                if (seen.add(pair)) {
                    byBlocks.computeIfAbsent(
                                    pair.stream()
                                            .map(symbol -> numbers.getOrDefault(symbol, 0) / block)
                                            .toList(),
                                    key -> new ArrayList<>())
                            .add(pair);
                }
            }
            tasks.addAll(byBlocks.values());
        }
        return tasks;
    }

    private static PairResult fit(String first, String second, Map<String, ReviewTask.Output> stocks) {
        long start = System.nanoTime();
        Leg one =
                Objects.requireNonNull(Objects.requireNonNull(stocks.get(first)).leg());
        Leg other = Objects.requireNonNull(
                Objects.requireNonNull(stocks.get(second)).leg());
        Fit fit = PairFitter.fit(one, other);
        return new PairResult(
                first,
                second,
                fit,
                one.realised().correlation(other.realised()).value(),
                StockTask.secondsSince(start));
    }
}
