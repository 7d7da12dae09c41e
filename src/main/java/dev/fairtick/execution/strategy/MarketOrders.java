package dev.fairtick.execution.strategy;

import dev.fairtick.execution.Order;
import dev.fairtick.execution.Situation;
import dev.fairtick.execution.Strategy;
import dev.fairtick.execution.Trader;
import java.util.List;

/** A {@link Strategy} as a trader. */
public record MarketOrders(Strategy strategy) implements Trader {
    @Override
    public List<Order> orders(Situation now, int stock) {
        return List.of(Order.market((double) strategy.shares(now, stock)));
    }

    @Override
    public double nextTime(Situation now) {
        return strategy.nextTime(now);
    }
}
