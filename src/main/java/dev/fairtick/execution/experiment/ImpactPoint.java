package dev.fairtick.execution.experiment;

import dev.fairtick.simulation.Tradable;
import java.util.List;

/**
 * The mean impact of one order on one stock's price, at one time after it.
 *
 * @param stock the one whose price is followed
 * @param size of the order, in shares
 * @param halfLife of this stock's whole curve, in seconds; NaN if it is beyond the horizon
 * @param warnings about an order of this size
 */
public record ImpactPoint(
        Impact impact,
        int stock,
        long size,
        double time,
        Measurement ticks,
        long paths,
        double halfLife,
        List<String> warnings) {
    private static final double BASIS_POINTS = 1e4;

    public String symbol() {
        return impact.venue().market().symbols().get(stock);
    }

    public String tradedSymbol() {
        return impact.venue().market().symbols().get(impact.stock());
    }

    public double priceUnits() {
        return ticks.mean() * impact.venue().market().tickSize(stock);
    }

    /** Of the opening mid. */
    public double basisPoints() {
        Tradable market = impact.venue().market();
        return BASIS_POINTS * priceUnits() / (market.price(stock) + market.tickSize(stock) / 2);
    }
}
