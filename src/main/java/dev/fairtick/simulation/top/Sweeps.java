package dev.fairtick.simulation.top;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A trader's market orders on a {@link TopBook}. Beyond the best queue they walk levels that are drawn from the day's
 * own. Until the market's next event the book stays exactly as they left it, odd lots and all, so orders of one instant
 * cost the same however they are sliced.
 */
final class Sweeps {
    /** A difference of so many lots is only rounding. */
    private static final double CRUMB = 1e-9;

    private final TopBook book;
    private final MarkTable[] levels;

    /** By side, the levels that have been uncovered since the last event. */
    private final int[] uncovered = new int[2];

    private RandomGenerator random = new Chance();
    private boolean unsettled;

    /** Takes the levels behind the best, of which the last stands for all the deeper ones too. */
    Sweeps(TopBook book, MarkTable[] levels) {
        this.book = book;
        this.levels = levels;
    }

    /** Starts on a new book. */
    void restart(RandomGenerator source) {
        random = source;
        unsettled = false;
        Arrays.fill(uncovered, 0);
    }

    /** Returns the price of the lots in all, in ticks. */
    double take(int side, double lots) {
        double left = lots;
        double paid = 0;
        while (left >= book.queues[side] - CRUMB) {
            paid += book.queues[side] * book.prices[side];
            left -= book.queues[side];
            uncover(side);
        }
        book.setOddQueue(side, book.queues[side] - left);
        unsettled = true;
        return paid + left * book.prices[side];
    }

    /** Whether there has been an order since the last event. */
    boolean isUnsettled() {
        return unsettled;
    }

    /** Rounds the queues at random, so that their means are kept. One that comes to nothing gives way to the next. */
    void settle() {
        for (int side = 0; side < 2; side++) {
            double lots = Math.floor(book.queues[side] + random.nextDouble());
            if (lots < 1) {
                uncover(side);
            } else {
                book.setQueue(side, lots);
            }
            uncovered[side] = 0;
        }
        unsettled = false;
    }

    private void uncover(int side) {
        MarkTable behind = levels[Math.min(uncovered[side]++, levels.length - 1)];
        int mark = behind.draw(0, random.nextDouble());
        book.retreat(side, (long) MarkTable.whole(behind.step[mark], random.nextDouble()));
        book.setQueue(side, MarkTable.whole(behind.queueAfter[mark], random.nextDouble()));
    }
}
