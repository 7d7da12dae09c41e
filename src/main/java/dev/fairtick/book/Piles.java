package dev.fairtick.book;

/** What can be seen of a book of K piles a side. Pile j is j - 1/2 ticks from the reference price. */
public interface Piles {
    /** K. */
    int piles();

    /** The reference price in ticks, which is half a tick off the grid. */
    double referencePrice();

    /** The shares at a pile, from 1 to K. */
    long size(Side side, int pile);

    /** The first pile of a side that is not empty. */
    int best(Side side);

    /** A pile's price in ticks. */
    default long price(Side side, int pile) {
        return Math.round(referencePrice() + side.outward() * (pile - 0.5));
    }

    /** The best ask less the best bid, in ticks. */
    default int spread() {
        return best(Side.BID) + best(Side.ASK) - 1;
    }
}
