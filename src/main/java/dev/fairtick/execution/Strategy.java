package dev.fairtick.execution;

/** A simpler kind of {@link Trader}, which sends only market orders, of whole shares. It is run in the same way. */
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
