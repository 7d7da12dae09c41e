package dev.fairtick.execution.experiment;

import dev.fairtick.book.Side;
import dev.fairtick.simulation.BookPath;
import dev.fairtick.simulation.StockProcess;
import dev.fairtick.simulation.Tradable;
import java.util.stream.IntStream;

/** Finds how many shares a second leave a best queue of a simulated stock, by running it for a while. */
public final class Outflow {
    private static final int EVENTS = 20_000;

    private Outflow() {}

    /** By stock, the mean of its two sides. The efficient prices are held still meanwhile. */
    public static double[] of(Tradable market) {
        BookPath path = BookPath.of(market, 0);
        return IntStream.range(0, market.symbols().size())
                .mapToDouble(stock -> of(path.stock(stock)))
                .toArray();
    }

    private static double of(StockProcess stock) {
        double shares = 0;
        double seconds = 0;
        for (int n = 0; n < EVENTS && Double.isFinite(stock.nextEventTime()); n++) {
            seconds = stock.nextEventTime();
            long bid = stock.price(Side.BID);
            long ask = stock.price(Side.ASK);
            double bids = stock.queue(Side.BID);
            double asks = stock.queue(Side.ASK);
            stock.runNextEvent();
            shares += fall(bids, stock.sharesAt(Side.BID, bid)) + fall(asks, stock.sharesAt(Side.ASK, ask));
        }
        return shares > 0 ? shares / 2 / seconds : 0;
    }

    /** A queue that has gone out of sight, behind a better price, has not fallen. */
    private static double fall(double before, double after) {
        return after < before ? before - after : 0;
    }
}
