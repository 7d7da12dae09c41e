package dev.fairtick.execution.strategy;

import dev.fairtick.book.Side;
import dev.fairtick.execution.Order;
import dev.fairtick.execution.Situation;
import dev.fairtick.execution.Trader;
import dev.fairtick.execution.venue.Shares;
import java.util.ArrayList;
import java.util.List;

/**
 * Rests each of equal slices at the best price of its own side. If a better price appears it moves there, to the back
 * of that queue. What a slice has left at its end is traded at the market.
 */
final class Passive implements Trader {
    @Override
    public List<Order> orders(Situation now, int stock) {
        double lot = now.lot(stock);
        double unfilled = now.unfilled(stock);
        double overdue = Math.max(0, unfilled - leftAfter(now, stock, now.slice()));
        double wanted = Math.max(0, Shares.round(unfilled - overdue - leftAfter(now, stock, now.slice() + 1), lot));
        Side side = now.takes(stock).opposite();
        long best = now.price(stock, side);

        List<Order> resting = now.resting(stock);
        boolean stays = resting.size() == 1
                && overdue == 0
                && resting.get(0).shares() == wanted
                && side.outward() * (resting.get(0).price() - best) <= 0;
        if (stays) {
            return List.of();
        }
        List<Order> orders = new ArrayList<>();
        resting.forEach(order -> orders.add(Order.cancel(order.price())));
        orders.add(Order.market(overdue));
        orders.add(Order.limit(wanted, best));
        return orders;
    }

    @Override
    public boolean watchesPrices() {
        return true;
    }

    private static double leftAfter(Situation now, int stock, int slices) {
        return Shares.round(Math.max(0, Schedule.evenlyLeft(now.size(stock), slices, now.slices())), now.lot(stock));
    }
}
