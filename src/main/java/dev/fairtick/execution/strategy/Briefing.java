package dev.fairtick.execution.strategy;

import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.day.Profile;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a built-in strategy is told before it starts.
 *
 * @param clock the start, in seconds on the exchange's clock from the midnight that starts the trading day
 * @param profiles by stock, from days before the one that is traded on
 */
public record Briefing(
        List<String> symbols, ParentOrders orders, double clock, List<Profile> profiles, Supplier<Outlook> outlook) {
    /** The weight that a stock's profile gives the time from the start to so many seconds after it. */
    double volumeUntil(int stock, double seconds) {
        return profiles.get(stock).volumeBetween(clock, clock + seconds);
    }

    /** Whether earlier days had no break so many seconds after the start. */
    boolean isOpen(int stock, double seconds) {
        return profiles.get(stock).isOpen(clock + seconds);
    }

    /** Whether earlier days had any volume of a stock in the hours of the orders. */
    public boolean knowsVolume(int stock) {
        return volumeUntil(stock, orders.horizon()) > 0;
    }
}
