package dev.fairtick.book;

import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import java.util.Optional;
import java.util.stream.IntStream;

/** Notices a tick size that changes within a day: a long stretch in which every price is on a coarser grid. */
final class TickSizeCheck {
    private static final int[] MULTIPLES = {2, 5};

    /**
     * A stretch counts as evidence once its quotes have changed this often, and have moved over {@link #RANGE} of the
     * coarser ticks.
     */
    private static final int CHANGES = 100;

    private static final int RANGE = 4;

    private final int[] changes = new int[MULTIPLES.length];
    private final long[] lowest = new long[MULTIPLES.length];
    private final long[] highest = new long[MULTIPLES.length];
    private final int[] changesOffGrid = new int[MULTIPLES.length];
    private final boolean[] stretchSeen = new boolean[MULTIPLES.length];
    private long lastBid;
    private long lastAsk;

    /** Takes good quotes in order, in ticks. */
    void follow(long bid, long ask) {
        if (bid == lastBid && ask == lastAsk) {
            return;
        }
        lastBid = bid;
        lastAsk = ask;
        for (int i = 0; i < MULTIPLES.length; i++) {
            if (bid % MULTIPLES[i] != 0 || ask % MULTIPLES[i] != 0) {
                changes[i] = 0;
                changesOffGrid[i]++;
                continue;
            }
            lowest[i] = changes[i] == 0 ? bid : Math.min(lowest[i], bid);
            highest[i] = changes[i] == 0 ? bid : Math.max(highest[i], bid);
            stretchSeen[i] |= ++changes[i] >= CHANGES && highest[i] - lowest[i] >= (long) RANGE * MULTIPLES[i];
        }
    }

    Optional<Finding> doubt(double tick) {
        return IntStream.range(0, MULTIPLES.length)
                .filter(i -> stretchSeen[i])
                .mapToObj(i -> new Finding(
                        Doubt.BAD_DATA,
                        changesOffGrid[i] == 0
                                ? "every price is a multiple of " + MULTIPLES[i] + " ticks of " + tick
                                        + ": check the tick size"
                                : "the tick size seems to change within the day, from " + tick
                                        + " to a multiple of it or back: fit a window on one side of the change"))
                .findFirst();
    }
}
