package dev.fairtick.execution;

import dev.fairtick.Internal;
import dev.fairtick.model.Correlations;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one strategy costs in one scenario, in price units a share.
 *
 * @param correlation the scenario's mean over the pairs; NaN for one stock
 */
@Internal
public record StrategyCost(String strategy, double correlation, Liquidation.Costs costs) {
    private static final double SHORTFALL_LEVEL = 0.95;

    /** The result of all paths, by scenario and then strategy. */
    public static List<StrategyCost> of(Liquidation liquidation, Liquidation.Costs[][] costs) {
        List<StrategyCost> all = new ArrayList<>();
        for (int scenario = 0; scenario < costs.length; scenario++) {
            double correlation = meanOf(liquidation.scenarios().get(scenario));
            for (int n = 0; n < costs[scenario].length; n++) {
                all.add(new StrategyCost(liquidation.entrants().get(n).name(), correlation, costs[scenario][n]));
            }
        }
        return all;
    }

    /** The mean cost of the worst 5% of paths. */
    public double expectedShortfall() {
        return costs.histogram().meanAbove(SHORTFALL_LEVEL);
    }

    /** Averages the differences from the first pair, so that the mean of equal correlations is exact. */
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
