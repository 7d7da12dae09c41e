package dev.fairtick.execution.strategy;

import dev.fairtick.execution.venue.RecordedDay;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.Tradable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What a plan may assume of a market.
 *
 * @param correlations in the order of the stocks
 */
public record Outlook(List<Stock> stocks, Correlations correlations) {
    /** A recorded day's volatility is that of so many minutes before the order. */
    private static final int MINUTES = 60;

    private static final long MINUTE = 60_000_000_000L;

    /**
     * One stock.
     *
     * @param volatility in ticks per root second
     * @param sharesPerTick how many shares a large order takes for each tick that it walks
     */
    public record Stock(double tickSize, double volatility, double sharesPerTick) {}

    /** A simulated market's own parameters. */
    public static Outlook of(Tradable market) {
        return new Outlook(
                IntStream.range(0, market.symbols().size())
                        .mapToObj(i -> new Stock(market.tickSize(i), market.volatility(i), market.sharesPerTick(i)))
                        .toList(),
                market.correlations());
    }

    /** What a recorded day had shown up to an instant. In its first minute the volatility is 0. */
    public static Outlook of(RecordedDay day, long instant) {
        double variance = LongStream.range(0, MINUTES)
                .map(minutes -> instant - minutes * MINUTE)
                .mapToDouble(end -> Math.pow(day.midAt(end) - day.midAt(end - MINUTE), 2) / 60)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        return new Outlook(
                List.of(new Stock(day.listing().tickSize(), Math.sqrt(variance), day.sharesPerTick(instant))),
                Correlations.uniform(1, 0));
    }
}
