package dev.fairtick.book.top;

import dev.fairtick.book.Side;

/** The shares that a book shows at each price. Prices are in ticks. */
public interface Levels {
    /** The best price of a side. */
    long price(Side side);

    /** The shares of a side at a price: 0 if there are none, and NaN beyond the depth that is known. */
    double sharesAt(Side side, long price);

    /** The shares at the best price. */
    default double queue(Side side) {
        return sharesAt(side, price(side));
    }

    default double mid() {
        return (price(Side.BID) + price(Side.ASK)) / 2.0;
    }
}
