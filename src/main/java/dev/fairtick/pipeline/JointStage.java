package dev.fairtick.pipeline;

import dev.fairtick.estimation.BasketFitter;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Leg;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Tape;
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

    /** Fits the members that have estimates of their own, where there are at least two. */
    static List<Output> run(
            Cluster cluster,
            JavaRDD<StockTask.Output> stocks,
            Map<String, List<String>> baskets,
            Set<String> fitted,
            StockReader reader) {
        List<String> names = new ArrayList<>();
        List<Set<String>> members = new ArrayList<>();
        baskets.forEach((name, symbols) -> {
            Set<String> present = symbols.stream().filter(fitted::contains).collect(Collectors.toSet());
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

    private static Output fit(String name, List<StockTask.Output> members, StockReader reader) throws IOException {
        long start = System.nanoTime();
        List<Tape> tapes = new ArrayList<>();
        for (StockTask.Output member : members) {
            tapes.add(reader.load(member.result().day()).observation().tape());
        }
        Basket basket = new Basket(reader.calibration().model().describe(), tapes);
        List<Leg> legs = members.stream()
                .map(member -> Objects.requireNonNull(member.leg()))
                .toList();
        Fit joint = BasketFitter.fit(basket, legs, reader.calibration().fit());
        double seconds = StockTask.secondsSince(start);
        List<StockResult> stocks = new ArrayList<>();
        List<PairResult> pairs = new ArrayList<>();
        for (int j = 0; j < members.size(); j++) {
            StockResult own = members.get(j).result();
            Fit part = BasketFitter.stock(basket, joint, j, legs.get(j).realised());
            stocks.add(new StockResult(
                    own.day(), name, part, own.account(), own.realisedVolatility(), own.kernel(), seconds));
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
