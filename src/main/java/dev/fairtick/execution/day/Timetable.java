package dev.fairtick.execution.day;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The conditions of each stock's market while an order is worked. They change at each full and half hour of the
 * exchange's clock. Times are in seconds from the order's start.
 *
 * @param offset how far into its half hour the start is
 * @param stocks the conditions of each, half hour by half hour; none for a market that is the same at all hours
 */
public record Timetable(double offset, List<List<Conditions>> stocks) implements Serializable {
    public static final Timetable FLAT = new Timetable(0, List.of());

    /** A break is taken to be over within so many seconds of an order's horizon. */
    private static final double LONGEST_BREAK = 4 * 3600;

    /** The conditions from a time of the clock on, against those between two other times. */
    public static Timetable of(List<Profile> profiles, double clock, double horizon, double from, double until) {
        double first = Math.floor(clock / Profile.INTERVAL) * Profile.INTERVAL;
        return new Timetable(
                clock - first,
                profiles.stream()
                        .map(profile -> DoubleStream.iterate(
                                        first,
                                        start -> start < clock + horizon + LONGEST_BREAK,
                                        start -> start + Profile.INTERVAL)
                                .mapToObj(start -> profile.conditions(start, from, until))
                                .toList())
                        .toList());
    }

    public boolean isFlat() {
        return stocks.isEmpty();
    }

    /** The number of the half hour that a time is in. */
    public int halfHourAt(double time) {
        return (int) ((offset + time) / Profile.INTERVAL);
    }

    /** When a half hour ends, which in a flat timetable is never. */
    public double endOf(int halfHour) {
        return isFlat() ? Double.POSITIVE_INFINITY : (halfHour + 1) * Profile.INTERVAL - offset;
    }

    public Conditions in(int halfHour, int stock) {
        return isFlat() || halfHour >= stocks.get(stock).size()
                ? Conditions.USUAL
                : stocks.get(stock).get(halfHour);
    }

    /** The mean of a figure between two times. */
    public double mean(int stock, double from, double until, ToDoubleFunction<Conditions> figure) {
        double sum = 0;
        int halfHour = halfHourAt(from);
        for (double start = from; start < until; halfHour++) {
            double end = Math.min(until, endOf(halfHour));
            sum += (end - start) / (until - from) * figure.applyAsDouble(in(halfHour, stock));
            start = end;
        }
        return sum;
    }
}
