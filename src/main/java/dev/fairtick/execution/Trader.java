package dev.fairtick.execution;

import java.util.List;

/**
 * Works an order with market and limit orders, on a simulated market or a recorded day alike. To run your own, give
 * {@code liquidate} or {@code backtest} the name of a public class that has a public constructor without arguments.
 * Each path or order gets a new instance, so it may keep state.
 *
 * <p>It is asked at time 0, at each {@link #nextTime}, and whenever one of its resting orders gets shares. At the
 * horizon its limit orders are cancelled, and whatever is left is traded at the market.
 */
@FunctionalInterface
public interface Trader {
    /**
     * What to send now for one stock, in that order. Stocks are asked for, and traded, in turn. An order may be for at
     * most the shares that are {@link Situation#unfilled} and not {@link Situation#resting}.
     */
    List<Order> orders(Situation now, int stock);

    /**
     * When to be asked next, in seconds from the start, which must be later than now. By default, at the next slice.
     */
    default double nextTime(Situation now) {
        return now.nextSlice();
    }

    /** Whether to be asked too whenever a best price changes. */
    default boolean watchesPrices() {
        return false;
    }
}
