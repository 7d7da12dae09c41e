package dev.fairtick.book;

import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * The queue-reactive book of section 3.2 of the paper: K piles a side around the reference price.
 *
 * <p>Both sides always hold orders, and their best piles differ by at most one, so the reference price is within half a
 * tick of the mid. An event that would break this moves the price by half the difference, rounded towards zero, and an
 * emptied side counts as having its best at K + 2. The window then slides: piles that come into it are refilled, and so
 * is the last pile of a side that has slid out whole.
 *
 * <p>A limit order's pile may be 0 or below, which is across the reference price: the bid's pile 0 is the ask's pile 1.
 * No method allocates.
 */
public final class OrderBook implements Piles {
    private final int piles;
    private final LongSupplier refill;

    /** From the last bid pile up to the last ask pile. */
    private final long[] line;

    /** The tick just below the reference price. */
    private long floor;

    /** By the index of the side. */
    private final int[] best = {1, 1};

    /**
     * Opens a book with no empty pile.
     *
     * @param bid the best bid, in ticks
     * @param opening gives the sizes that the book opens with, which must be positive
     * @param refill gives the size of each pile that is refilled, which must be positive
     */
    public OrderBook(int piles, long bid, LongSupplier opening, LongSupplier refill) {
        if (piles < 1) {
            throw new IllegalArgumentException("piles must be at least 1, not " + piles);
        }
        this.piles = piles;
        this.refill = refill;
        floor = bid;
        line = new long[2 * piles];
        Arrays.setAll(line, i -> opening.getAsLong());
    }

    @Override
    public int piles() {
        return piles;
    }

    @Override
    public double referencePrice() {
        return floor + 0.5;
    }

    @Override
    public long size(Side side, int pile) {
        return line[place(side, pile)];
    }

    @Override
    public int best(Side side) {
        return best[side.index()];
    }

    /** Whether a limit order may go here: inside the window, and short of the other side's best price. */
    public boolean canAdd(Side side, int pile, long shares) {
        return shares > 0 && pile <= piles && pile > 1 - best[1 - side.index()];
    }

    /** Whether a cancellation or a market order may take so many shares from a pile. */
    public boolean canRemove(Side side, int pile, long shares) {
        return shares > 0 && pile >= 1 && pile <= piles && size(side, pile) >= shares;
    }

    public boolean canMove(Side side, int from, int to, long shares) {
        return from != to && canRemove(side, from, shares) && canAdd(side, to, shares);
    }

    /** A limit order. */
    public void add(Side side, int pile, long shares) {
        require(canAdd(side, pile, shares));
        line[place(side, pile)] += shares;
        if (pile < best(side)) {
            settle(side, pile);
        }
    }

    /** A cancellation, or a market order on one pile. */
    public void remove(Side side, int pile, long shares) {
        require(canRemove(side, pile, shares));
        line[place(side, pile)] -= shares;
        if (size(side, best(side)) == 0) {
            settle(side, pile);
        }
    }

    /** A modification. */
    public void move(Side side, int from, int to, long shares) {
        require(canMove(side, from, to, shares));
        line[place(side, from)] -= shares;
        line[place(side, to)] += shares;
        settle(side, Math.min(to, best(side)));
    }

    /** A market order of any size, which takes a side pile by pile as it refills. Returns what it paid, in ticks. */
    public double sweep(Side side, long shares) {
        double paid = 0;
        for (long left = shares; left > 0; ) {
            int pile = best(side);
            long taken = Math.min(left, size(side, pile));
            paid += (double) taken * price(side, pile);
            left -= taken;
            remove(side, pile, taken);
        }
        return paid;
    }

    private int place(Side side, int pile) {
        return piles - 1 + side.index() + side.outward() * (pile - 1);
    }

    /** Finds a side's best pile, which is no nearer than {@code from}, and moves the price if it has to. */
    private void settle(Side side, int from) {
        best[side.index()] = firstFilled(side, from);
        int move = (best(Side.ASK) - best(Side.BID)) / 2;
        if (move != 0) {
            slide(move > 0 ? Side.ASK : Side.BID, Math.abs(move));
        }
    }

    private int firstFilled(Side side, int from) {
        for (int pile = from; pile <= piles; pile++) {
            if (size(side, pile) > 0) {
                return pile;
            }
        }
        return piles + 2;
    }

    private void slide(Side towards, int ticks) {
        floor += (long) towards.outward() * ticks;
        for (int pile = 1 - piles; pile <= piles; pile++) {
            line[place(towards, pile)] = pile + ticks <= piles ? size(towards, pile + ticks) : refill.getAsLong();
        }
        if (best(towards.opposite()) + ticks > piles) {
            line[place(towards.opposite(), piles)] = refill.getAsLong();
        }
        best[Side.BID.index()] = firstFilled(Side.BID, 1);
        best[Side.ASK.index()] = firstFilled(Side.ASK, 1);
    }

    private static void require(boolean allowed) {
        if (!allowed) {
            throw new IllegalArgumentException("the book does not allow this order in its present state");
        }
    }
}
