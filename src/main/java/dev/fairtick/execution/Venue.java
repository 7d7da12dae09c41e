package dev.fairtick.execution;

import dev.fairtick.BadInputException;
import dev.fairtick.Internal;
import dev.fairtick.book.Side;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookPath;
import dev.fairtick.simulation.BookStock;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * A market, and what trading in it does to the efficient prices. In the paper's model it does nothing to them.
 *
 * @param jumps in row i and column j, the ticks by which stock j's efficient price rises for each share of i bought
 */
@Internal
public record Venue(BookMarket market, List<List<Double>> jumps) implements Serializable {
    /** The most piles that one order may be expected to take. */
    private static final double MAX_PILES = 1e6;

    public Venue {
        jumps = jumps.stream().map(List::copyOf).toList();
        int size = market.stocks().size();
        if (jumps.size() != size || jumps.stream().anyMatch(row -> row.size() != size)) {
            throw new IllegalArgumentException("jumps must have a row and a column for each stock");
        }
    }

    /** Refuses an order that, at once, would take an absurd number of piles or sell the price down to zero. */
    void check(int stock, Side takes, long shares) {
        BookStock traded = market.stocks().get(stock);
        double piles = shares / traded.sizes().refill().mean();
        if (piles > MAX_PILES || (takes == Side.BID && piles >= traded.price() / traded.tickSize())) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%d shares of %s are about %.0f piles of its book, and would %s: trade fewer, or raise refill.mean",
                    shares,
                    traded.symbol(),
                    piles,
                    piles > MAX_PILES ? "pass the limit of a million" : "take its price to zero"));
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
