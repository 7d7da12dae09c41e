package dev.fairtick.pipeline;

import dev.fairtick.book.Observation;
import dev.fairtick.estimation.BasketFitter;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Leg;
import dev.fairtick.model.Basket;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;

/** Fits each basket's parameters all together, a basket to a task. The task reads its stocks' ticks again. */
final class JointStage {
    /** A basket's joint fit, as rows for its stocks and its pairs. */
    record Output(String basket, List<StockResult> stocks, List<PairResult> pairs) implements Serializable {}

    private JointStage() {}

    /** Fits the stocks of each basket's pairs, all of which must have estimates of their own. */
    static List<Output> run(
            Cluster cluster,
            JavaRDD<ReviewTask.Output> stocks,
            Map<String, List<List<String>>> baskets,
            StockReader reader) {
        List<String> names = new ArrayList<>();
        List<Set<String>> members = new ArrayList<>();
        baskets.forEach((name, pairs) -> {
            Set<String> present = pairs.stream().flatMap(List::stream).collect(Collectors.toSet());
            if (present.size() > 1) {
                names.add(name);
                members.add(present);
            }
        });
        return names.isEmpty()
                ? List.of()
                : PairStage.route(stocks, members)
                        .map(task ->
                                fit(names.get(task._1()), List.copyOf(task._2().values()), reader))
                        .collect();
    }

    private static Output fit(String name, List<ReviewTask.Output> members, StockReader reader) throws IOException {
        long start = System.nanoTime();
        List<Observation> days = new ArrayList<>();
        for (ReviewTask.Output member : members) {
            days.add(reader.load(member.result().day()));
        }
        Basket basket = reader.calibration().model().basket(days);
        List<Leg> legs = members.stream()
                .map(member -> Objects.requireNonNull(member.leg())
                        .under(member.result().terms(), basket.model()))
                .toList();
        Fit joint = BasketFitter.fit(basket, legs, reader.calibration().fit());
        double seconds = StockTask.secondsSince(start);
        List<StockResult> stocks = new ArrayList<>();
        List<PairResult> pairs = new ArrayList<>();
        for (int j = 0; j < members.size(); j++) {
            StockResult own = members.get(j).result();
            Fit part = BasketFitter.stock(basket, joint, j, legs.get(j).realised());
            stocks.add(new StockResult(
                    own.day(), part, basket.model().terms(), own.facts().with("seconds_taken", seconds), Map.of()));
            for (int i = 0; i < j; i++) {
                double realised = legs.get(i)
                        .realised()
                        .correlation(legs.get(j).realised())
                        .value();
                pairs.add(new PairResult(
                        members.get(i).result().day().symbol(),
                        own.day().symbol(),
                        BasketFitter.pair(basket, joint, i, j, legs),
                        realised,
                        seconds));
            }
        }
        return new Output(name, stocks, pairs);
    }
}
