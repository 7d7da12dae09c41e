package dev.fairtick.execution.strategy;

import dev.fairtick.execution.day.Profile;
import dev.fairtick.execution.day.Timetable;
import dev.fairtick.execution.impact.ImpactLaw;
import dev.fairtick.execution.venue.RecordedDay;
import dev.fairtick.execution.venue.Venue;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.Tradable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What a plan may assume of a market.
 *
 * @param correlations in the order of the stocks
 * @param timetable how the hours of the order differ from those that the stocks' figures are of
 */
public record Outlook(List<Stock> stocks, Correlations correlations, ImpactLaw lasting, Timetable timetable) {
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
    public static Outlook of(Venue venue) {
        Tradable market = venue.market();
        return new Outlook(
                IntStream.range(0, market.symbols().size())
                        .mapToObj(i -> new Stock(market.tickSize(i), market.volatility(i), market.sharesPerTick(i)))
                        .toList(),
                market.correlations(),
                venue.lasting().law(),
                venue.placement().timetable());
    }

    /**
     * What a recorded day had shown up to an instant, and what earlier days say of the hours after it.
     *
     * @param clock that instant, as a time of the profile
     */
    public static Outlook of(
            RecordedDay day, long instant, double clock, double horizon, Profile profile, ImpactLaw lasting) {
        return new Outlook(
                List.of(new Stock(day.listing().tickSize(), volatility(day, instant), day.sharesPerTick(instant))),
                Correlations.uniform(1, 0),
                lasting,
                profile.parts().isEmpty()
                        ? Timetable.FLAT
                        : Timetable.of(List.of(profile), clock, horizon, clock - 60.0 * MINUTES, clock));
    }

    /** That of the hour before an instant, in ticks per root second. In a day's first minute it is 0. */
    public static double volatility(RecordedDay day, long instant) {
        return Math.sqrt(LongStream.range(0, MINUTES)
                .map(minutes -> instant - minutes * MINUTE)
                .mapToDouble(end -> Math.pow(day.midAt(end) - day.midAt(end - MINUTE), 2) / 60)
                .filter(Double::isFinite)
                .average()
                .orElse(0));
    }
}
