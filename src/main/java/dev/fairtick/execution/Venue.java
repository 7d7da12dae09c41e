package dev.fairtick.execution;

import dev.fairtick.BadInputException;
import dev.fairtick.Internal;
import dev.fairtick.book.Side;
import dev.fairtick.simulation.BestQuoteMarket;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookPath;
import dev.fairtick.simulation.Tradable;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * A market, and what trading in it does to the efficient prices. In the paper's model it does nothing to them.
 *
 * @param jumps in row i and column j, the ticks by which stock j's efficient price rises for each share of i bought
 */
@Internal
public record Venue(Tradable market, List<List<Double>> jumps) implements Serializable {
    /** The most ticks that one order may be expected to walk. */
    private static final double MAX_TICKS = 1e6;

    public Venue {
        jumps = jumps.stream().map(List::copyOf).toList();
        int size = market.symbols().size();
        if (jumps.size() != size || jumps.stream().anyMatch(row -> row.size() != size)) {
            throw new IllegalArgumentException("jumps must have a row and a column for each stock");
        }
    }

    /**
     * Refuses an order that would walk an absurd number of ticks, or sell the price down to zero. A best-quote book
     * heals in seconds, so there it is one slice that must not reach zero.
     */
    void check(int stock, Side takes, long shares, int slices) {
        double ticks = shares / market.sharesPerTick(stock);
        double atOnce = market instanceof BestQuoteMarket ? ticks / slices : ticks;
        if (ticks > MAX_TICKS || (takes == Side.BID && atOnce >= market.price(stock) / market.tickSize(stock))) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%d shares of %s would walk about %.0f ticks of its book, and %s: trade fewer%s",
                    shares,
                    market.symbols().get(stock),
                    ticks,
                    ticks > MAX_TICKS ? "pass the limit of a million" : "take its price to zero",
                    market instanceof BookMarket ? ", or raise refill.mean" : ""));
        }
    }

    /** Sends a market order, and returns its price in all, in ticks. */
    double trade(BookPath path, int stock, Side takes, long shares) {
        double paid = path.sweep(stock, takes, shares);
        for (int other = 0; other < jumps.size(); other++) {
            if (jumps.get(stock).get(other) != 0) {
                path.shiftEfficientPrice(other, jump(stock, other, takes, shares));
            }
        }
        return paid;
    }

    double jump(int traded, int moved, Side takes, long shares) {
        return jumps.get(traded).get(moved) * takes.outward() * shares;
    }
}
