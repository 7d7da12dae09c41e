package dev.fairtick.execution.strategy;

import dev.fairtick.book.Side;
import dev.fairtick.execution.Order;
import dev.fairtick.execution.Situation;
import dev.fairtick.execution.Trader;
import java.util.List;

/**
 * Takes what the best pile offers, rather than walking the book. It looks ten times in each slice. While it is less
 * than a slice ahead of an even pace, it takes the best pile if that is the smaller of the two, since the price is then
 * about to move away. While it is behind it takes the best pile in any case, and when a slice behind it pays to catch
 * up.
 */
final class Reactive implements Trader {
    private static final int LOOKS = 10;

    private int looks;

    @Override
    public List<Order> orders(Situation now, int stock) {
        Side side = now.takes(stock);
        double offered = now.queue(stock, side);
        double slice = now.size(stock) / now.slices();
        double behind = slice * (looks + 1) / LOOKS - (now.size(stock) - now.unfilled(stock));
        boolean movingAway = offered < now.queue(stock, side.opposite());
        double wanted = Math.min(offered, behind + (movingAway ? slice : 0));
        double allowedLag = Math.min(slice, slice * (LOOKS * now.slices() - 1 - looks) / LOOKS);
        return List.of(Order.market(Math.max(0, Math.min(now.unfilled(stock), Math.max(wanted, behind - allowedLag)))));
    }

    @Override
    public double nextTime(Situation now) {
        return now.horizon() * ++looks / (LOOKS * now.slices());
    }
}
