package dev.fairtick.execution.experiment;

import dev.fairtick.simulation.Tradable;
import java.util.List;

/**
 * The mean impact of one order on one stock's price, at one time after it.
 *
 * @param stock the one whose price is followed
 * @param size of the order, in shares
 * @param lasting the shift that the law of lasting impact gives, in ticks
 * @param halfLife of the book's own response, in seconds; NaN if it is beyond the horizon
 * @param warnings about an order of this size
 */
public record ImpactPoint(
        Impact impact,
        int stock,
        long size,
        double time,
        Measurement ticks,
        double lasting,
        long paths,
        double halfLife,
        List<String> warnings) {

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
        return CostParts.BASIS_POINTS * priceUnits() / (market.price(stock) + market.tickSize(stock) / 2);
    }
}
