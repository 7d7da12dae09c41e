package dev.fairtick.execution.venue;

import dev.fairtick.book.Side;
import dev.fairtick.book.top.Levels;
import dev.fairtick.execution.Print;

/**
 * The place of a limit order in its queue, as far as quotes and trades tell it. The order itself is not in the book.
 *
 * <p>For a buyer, the shares ahead start as those that the book shows at its price. A sale there uses them up, and what
 * exceeds them reaches the order. All of a sale at a lower price reaches it. Any other fall of the queue is a
 * cancellation, which the {@link QueueRule} places. The shares ahead never exceed the queue, and beyond the known
 * depth they are taken to be endless until the queue is seen.
 */
public final class QueuePosition {
    /** How far from the grid, in ticks, the price of a trade can be through rounding alone. */
    private static final double ROUNDING = 1e-3;

    private final Side side;
    private final long price;
    private final QueueRule rule;

    private double ahead;

    /** The queue as it was last shown, and the shares traded from it that the quotes have not shown yet. */
    private double shown;

    private double traded;

    /** Joins the back of the queue at a price, in ticks. */
    public QueuePosition(Side side, long price, QueueRule rule, Levels book) {
        this.side = side;
        this.price = price;
        this.rule = rule;
        shown = book.sharesAt(side, price);
        ahead = Double.isNaN(shown) ? Double.POSITIVE_INFINITY : shown;
    }

    public long price() {
        return price;
    }

    /** Follows a trade, and returns those of its shares that reach the order. */
    public double follow(Print trade) {
        double through = side.outward() * (trade.price() - price);
        if (through > ROUNDING && trade.sign() != -side.outward()) {
            ahead = 0;
            return trade.size();
        }
        if (Math.abs(through) > ROUNDING || trade.sign() != side.outward()) {
            return 0;
        }
        double reaching = Math.max(0, trade.size() - ahead);
        ahead = Math.max(0, ahead - trade.size());
        traded += trade.size();
        return reaching;
    }

    /** Follows a quote, and says whether the other side has come to the order's price, or past it. */
    public boolean follow(Levels book) {
        double queue = book.sharesAt(side, price);
        if (queue != shown) {
            ahead = queue < shown - traded ? rule.ahead(ahead, shown - traded, queue) : ahead;
            ahead = queue < ahead ? queue : ahead;
            shown = queue;
            traded = 0;
        }
        return side.outward() * (book.price(side.opposite()) - price) >= 0;
    }
}
