package dev.fairtick.execution.venue;

import dev.fairtick.execution.Order;
import dev.fairtick.execution.Situation;
import dev.fairtick.execution.Trader;
import java.util.List;

/** A user's own trader. It joins the best price of its side with the whole order, and stays there. */
public final class Stays implements Trader {
    @Override
    public List<Order> orders(Situation now, int stock) {
        return now.time() > 0
                ? List.of()
                : List.of(Order.limit(
                        now.size(stock), now.price(stock, now.takes(stock).opposite())));
    }
}
