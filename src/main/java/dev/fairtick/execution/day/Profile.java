package dev.fairtick.execution.day;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * How a stock's trading was spread over the clock on some days. Each day counts equally, however wild it was. Times are
 * in seconds on the exchange's clock, from the midnight that starts the trading day.
 *
 * @param parts those of all the days; none if nothing is known
 */
public record Profile(List<Part> parts) implements Serializable {
    public static final Profile UNKNOWN = new Profile(List.of());

    /** No time of day counts as further than this factor from the hours that it is compared with. */
    private static final double LARGEST_FACTOR = 10;

    /** The activity is kept within this factor of the variance, since a half hour's volume may be mostly an auction. */
    private static final double ACTIVITY_RANGE = 2;

    /**
     * A span of one day. A figure that is not known, or that other spans give, is NaN.
     *
     * @param volume its share of the day's
     * @param variance likewise
     * @param spread in ticks
     * @param queue over the day's mean
     * @param isOpen whether it had quotes for much of the time
     */
    public record Part(
            double from, double until, double volume, double variance, double spread, double queue, boolean isOpen)
            implements Serializable {
        double overlap(double start, double end) {
            return Math.max(0, Math.min(end, until) - Math.max(start, from));
        }
    }

    public Profile {
        parts = List.copyOf(parts);
    }

    /** An instant in nanoseconds, as a time of the clock. */
    public static double clockOf(long instant, LocalDate date, ZoneId zone) {
        return Duration.between(date.atStartOfDay(), LocalDateTime.ofInstant(Instant.ofEpochSecond(0, instant), zone))
                        .toNanos()
                / 1e9;
    }

    /** The sum, over the days, of the shares of their volume that fell between two times. */
    public double volumeBetween(double from, double until) {
        return parts.stream()
                .filter(part -> part.volume > 0)
                .mapToDouble(part -> part.volume * part.overlap(from, until) / (part.until - part.from))
                .sum();
    }

    /** Whether a time is outside any break that most of the days have. */
    public boolean isOpen(double time) {
        int votes = 0;
        for (Part part : parts) {
            votes += time < part.from || time >= part.until ? 0 : part.isOpen ? 1 : -1;
        }
        return votes >= 0;
    }

    /** The seconds of breaks between two times. */
    double closedBetween(double from, double until) {
        return DoubleStream.iterate(
                        Math.floor(from / Timetable.INTERVAL) * Timetable.INTERVAL,
                        start -> start < until,
                        start -> start + Timetable.INTERVAL)
                .filter(start -> !isOpen(start))
                .map(start -> Math.min(until, start + Timetable.INTERVAL) - Math.max(from, start))
                .sum();
    }

    /** The volume of this profile on a clock that, from some time on, stops in the breaks. */
    Profile withoutBreaks(double from) {
        Map<Double, Double> closed = new HashMap<>();
        return new Profile(parts.stream()
                .filter(part -> part.isOpen && part.volume > 0)
                .map(part -> {
                    double by =
                            closed.computeIfAbsent(part.from, start -> start > from ? closedBetween(from, start) : 0);
                    return new Part(
                            part.from - by, part.until - by, part.volume, part.variance, part.spread, part.queue, true);
                })
                .toList());
    }

    /** Those from a start to an end, against some other hours. What is not known counts as usual. */
    Conditions conditions(double start, double end, double from, double until) {
        if (!isOpen(start)) {
            return Conditions.CLOSED;
        }
        ToDoubleFunction<ToDoubleFunction<Part>> ratio = figure -> mean(figure, start, end) / mean(figure, from, until);
        double variance = factor(ratio.applyAsDouble(part -> part.variance / (part.until - part.from)));
        double queue = factor(ratio.applyAsDouble(Part::queue));
        // Each event takes shares in proportion to the queues, so this many events give the volume.
        double activity = ratio.applyAsDouble(part -> part.volume / (part.until - part.from)) / queue;
        double spread = mean(Part::spread, start, end);
        return new Conditions(
                Double.isNaN(activity)
                        ? variance
                        : Math.max(variance / ACTIVITY_RANGE, Math.min(variance * ACTIVITY_RANGE, activity)),
                Math.sqrt(variance),
                queue,
                factor(ratio.applyAsDouble(Part::spread)),
                Double.isNaN(spread) ? 1 : spread,
                true);
    }

    /** Over the open time between two times. */
    private double mean(ToDoubleFunction<Part> figure, double from, double until) {
        double sum = 0;
        double seconds = 0;
        for (Part part : parts) {
            if (part.isOpen && Double.isFinite(figure.applyAsDouble(part))) {
                sum += part.overlap(from, until) * figure.applyAsDouble(part);
                seconds += part.overlap(from, until);
            }
        }
        return sum / seconds;
    }

    private static double factor(double ratio) {
        return Double.isFinite(ratio) ? Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, ratio)) : 1;
    }
}
