package dev.fairtick.execution.day;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The conditions of each stock's market while an order is worked. They change every five minutes of the
 * exchange's clock. Times are in seconds from the order's start.
 *
 * @param offset how far into its interval the start is
 * @param stocks the conditions of each, interval by interval; none for a market that is the same at all hours
 */
public record Timetable(double offset, List<List<Conditions>> stocks) implements Serializable {
    public static final Timetable FLAT = new Timetable(0, List.of());

    /** In seconds. The spread narrows too quickly after the open for a half hour to stand for it. */
    public static final int INTERVAL = 300;

    /** A break is taken to be over within so many seconds of an order's horizon. */
    private static final double LONGEST_BREAK = 4 * 3600;

    /** The conditions from a time of the clock on, against those between two other times. */
    public static Timetable of(List<Profile> profiles, double clock, double horizon, double from, double until) {
        double first = Math.floor(clock / INTERVAL) * INTERVAL;
        return new Timetable(
                clock - first,
                profiles.stream()
                        .map(profile -> DoubleStream.iterate(
                                        first,
                                        start -> start < clock + horizon + LONGEST_BREAK,
                                        start -> start + INTERVAL)
                                .mapToObj(start -> profile.conditions(start, start + INTERVAL, from, until))
                                .toList())
                        .toList());
    }

    public boolean isFlat() {
        return stocks.isEmpty();
    }

    /** The number of the interval that a time is in. */
    public int intervalAt(double time) {
        return (int) ((offset + time) / INTERVAL);
    }

    /** When an interval ends, which in a flat timetable is never. */
    public double endOf(int interval) {
        return isFlat() ? Double.POSITIVE_INFINITY : (interval + 1) * INTERVAL - offset;
    }

    public Conditions in(int interval, int stock) {
        return isFlat() || interval >= stocks.get(stock).size()
                ? Conditions.USUAL
                : stocks.get(stock).get(interval);
    }

    /** The mean of a figure between two times. */
    public double mean(int stock, double from, double until, ToDoubleFunction<Conditions> figure) {
        double sum = 0;
        int interval = intervalAt(from);
        for (double start = from; start < until; interval++) {
            double end = Math.min(until, endOf(interval));
            sum += (end - start) / (until - from) * figure.applyAsDouble(in(interval, stock));
            start = end;
        }
        return sum;
    }
}
