package dev.fairtick.execution;

/**
 * Decides when to send market orders. To run your own, give {@code liquidate} the name of a public class that has a
 * public constructor without arguments. Each path gets a new instance, so it may keep state.
 *
 * <p>It is first asked at time 0. Whatever is left at the horizon is traded there.
 */
@FunctionalInterface
public interface Strategy {
    /** The shares of a stock to trade now, from 0 to those that remain. Stocks are asked for, and traded, in turn. */
    long shares(Situation now, int stock);

    /**
     * When to be asked next, in seconds from the start, which must be later than now. By default, at the next slice.
     */
    default double nextTime(Situation now) {
        return now.nextSlice();
    }
}
