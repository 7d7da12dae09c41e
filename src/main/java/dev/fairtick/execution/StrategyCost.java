package dev.fairtick.execution;

import dev.fairtick.Internal;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.Tradable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one strategy costs in one scenario.
 *
 * @param correlation the scenario's mean over the pairs; NaN for one stock
 * @param cost in price units a share
 * @param ticks its mean in ticks a share
 * @param extra the cost less that of the first strategy
 * @param warnings about this strategy's orders
 */
@Internal
public record StrategyCost(
        Liquidation liquidation,
        Liquidation.Entrant entrant,
        double correlation,
        Costs costs,
        Measurement cost,
        double ticks,
        Measurement extra,
        List<String> warnings) {
    private static final double SHORTFALL_LEVEL = 0.95;
    private static final double BASIS_POINTS = 1e4;

    /**
     * The result of all paths, by scenario and then strategy. The means in a fitted market use the control variate.
     *
     * @param drawn the results under each draw of the fitted coefficients
     */
    public static List<StrategyCost> of(
            Liquidation liquidation, Provenance provenance, Costs[][] costs, List<Costs[][]> drawn) {
        boolean fitted = provenance.isFit();
        List<StrategyCost> all = new ArrayList<>();
        for (int scenario = 0; scenario < costs.length; scenario++) {
            for (int n = 0; n < costs[scenario].length; n++) {
                Costs own = costs[scenario][n];
                Measurement cost = own.inPriceUnits.measurement(fitted);
                List<Measurement> draws = new ArrayList<>();
                for (Costs[][] draw : drawn) {
                    draws.add(draw[scenario][n].inPriceUnits.measurementLike(own.inPriceUnits));
                }
                all.add(new StrategyCost(
                        liquidation,
                        liquidation.entrants().get(n),
                        meanOf(liquidation.scenarios().get(scenario)),
                        own,
                        fitted ? cost.withFitError(draws) : cost,
                        own.inTicks.measurement(fitted).mean(),
                        own.extra.measurement(fitted),
                        sizeWarnings(liquidation, provenance, own)));
            }
        }
        return all;
    }

    public String strategy() {
        return entrant.name();
    }

    /** The mean cost, in basis points of the orders' value at the opening mids. */
    public double basisPoints() {
        Tradable market = liquidation.venue().market();
        double shares = 0;
        double value = 0;
        for (int stock = 0; stock < market.symbols().size(); stock++) {
            double quantity = (double) liquidation.orders().quantities().get(stock);
            shares += quantity;
            value += quantity * (market.price(stock) + market.tickSize(stock) / 2);
        }
        return BASIS_POINTS * cost.mean() * shares / value;
    }

    /** The mean cost of the worst 5% of paths. */
    public double expectedShortfall() {
        return costs.histogram().meanAbove(SHORTFALL_LEVEL);
    }

    private static List<String> sizeWarnings(Liquidation liquidation, Provenance provenance, Costs costs) {
        List<String> symbols = liquidation.venue().market().symbols();
        Orders orders = liquidation.orders();
        List<String> warnings = new ArrayList<>();
        for (int stock = 0; stock < symbols.size(); stock++) {
            String symbol = symbols.get(stock);
            provenance.beyondDepth(stock, symbol, costs.largestOrder(stock)).ifPresent(warnings::add);
            provenance
                    .beyondFlow(stock, symbol, orders.quantities().get(stock), orders.horizon())
                    .ifPresent(warnings::add);
        }
        return warnings;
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
