package dev.fairtick.execution.strategy;

import dev.fairtick.execution.Order;
import dev.fairtick.execution.Situation;
import dev.fairtick.execution.Trader;
import java.util.List;

/**
 * Keeps up with the volume of continuous trading. Ten times in each slice it trades, at the market, what brings it up
 * to its share of all that has traded since the start, its own shares included.
 *
 * @param rate that share, above 0 and under 1
 */
record Participation(double rate) implements Trader {
    private static final int LOOKS = 10;

    @Override
    public List<Order> orders(Situation now, int stock) {
        double wanted = Math.min(now.size(stock), now.volume(stock) * rate / (1 - rate));
        return List.of(Order.market(Math.max(0, wanted - (now.size(stock) - now.unfilled(stock)))));
    }

    @Override
    public double nextTime(Situation now) {
        double looks = (double) LOOKS * now.slices();
        return now.horizon() * (Math.rint(now.time() / now.horizon() * looks) + 1) / looks;
    }
}
