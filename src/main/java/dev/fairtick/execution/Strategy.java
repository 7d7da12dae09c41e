package dev.fairtick.execution;

import java.util.List;

/** A {@link Trader} that sends only market orders, of whole shares. */
@FunctionalInterface
public interface Strategy extends Trader {
    /** The shares of a stock to trade now, from 0 to those that remain. Stocks are asked for, and traded, in turn. */
    long shares(Situation now, int stock);

    @Override
    default List<Order> orders(Situation now, int stock) {
        return List.of(Order.market((double) shares(now, stock)));
    }

    @Override
    default double nextTime(Situation now) {
        return now.nextSlice();
    }
}
