package dev.fairtick.simulation.top;

import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;
import dev.fairtick.book.top.LogGrid;

/**
 * The best bid and ask and their sizes. Prices are in ticks, and queues in lots, which are whole except just after a
 * trader has taken an odd lot. To a strategy it is a book whose only piles that are not empty are the two best.
 */
public final class TopBook implements Piles {
    final double lot;

    /** In ticks; minus infinity for a book that has no such floor. */
    final double lowestBid;

    // By the index of the side.
    final long[] prices = new long[2];
    final double[] queues = new double[2];
    final int[] cells = new int[2];

    /** The tick just below the reference price. */
    private long floor;

    TopBook(double lot, double lowestBid) {
        this.lot = lot;
        this.lowestBid = lowestBid;
    }

    /** Places the quotes. With an even spread, {@code above} says on which side of the mid the reference price is. */
    void open(long bid, long spread, boolean above) {
        prices[0] = bid;
        prices[1] = bid + spread;
        floor = above ? Long.MAX_VALUE : Long.MIN_VALUE;
        move(0, 0);
    }

    void setQueue(int side, double lots) {
        queues[side] = lots;
        cells[side] = LogGrid.cell(lots);
    }

    /** Leaves a queue that may be a fraction of a lot. */
    void setOddQueue(int side, double lots) {
        setQueue(side, Math.max(1, Math.rint(lots)));
        queues[side] = lots;
    }

    /** Moves a side's price away from the other side, or towards it if the ticks are negative. */
    void move(int side, long ticks) {
        prices[side] += (2L * side - 1) * ticks;
        long twiceMid = prices[0] + prices[1];
        long below = Math.floorDiv(twiceMid, 2);
        floor = twiceMid % 2 == 0 && floor < below ? below - 1 : below;
    }

    /** Moves a side's price outwards, but the bid no lower than it may go. */
    void retreat(int side, long ticks) {
        move(side, side == 0 && prices[0] - ticks < lowestBid ? prices[0] - (long) lowestBid : ticks);
    }

    long width() {
        return prices[1] - prices[0];
    }

    /** Twice the mid less the reference price. */
    int lean() {
        return (int) (prices[0] + prices[1] - 2 * floor - 1);
    }

    public long price(Side side) {
        return prices[side.index()];
    }

    public double shares(Side side) {
        return inShares(queues[side.index()]);
    }

    double inShares(double lots) {
        return lot >= 1 ? lots * lot : lots / Math.rint(1 / lot);
    }

    @Override
    public int piles() {
        return Math.max(best(Side.BID), best(Side.ASK));
    }

    @Override
    public double referencePrice() {
        return floor + 0.5;
    }

    @Override
    public long size(Side side, int pile) {
        return pile == best(side) ? Math.max(1, Math.round(shares(side))) : 0;
    }

    @Override
    public int best(Side side) {
        return (int) (side == Side.BID ? floor + 1 - prices[0] : prices[1] - floor);
    }
}
