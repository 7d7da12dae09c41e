package dev.fairtick.execution.strategy;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a stock's volume was spread over the clock on some days. Each day counts equally.
 *
 * @param parts those of all the days; none if nothing is known
 */
public record VolumeProfile(List<Part> parts) implements Serializable {
    public static final VolumeProfile UNKNOWN = new VolumeProfile(List.of());

    /** A profile is of at most so many days. */
    public static final int DAYS = 20;

    /**
     * A span in which a share of one day's volume was traded evenly.
     *
     * @param from in seconds on the exchange's clock, from the midnight that starts the trading day
     */
    public record Part(double from, double until, double share) implements Serializable {}

    public VolumeProfile {
        parts = List.copyOf(parts);
    }

    /** An instant in nanoseconds, as seconds on the exchange's clock from the midnight that starts a trading day. */
    public static double clockOf(long instant, LocalDate date, ZoneId zone) {
        return Duration.between(date.atStartOfDay(), LocalDateTime.ofInstant(Instant.ofEpochSecond(0, instant), zone))
                        .toNanos()
                / 1e9;
    }

    /** The profile of all these together. */
    public static VolumeProfile pooled(Stream<VolumeProfile> days) {
        return new VolumeProfile(days.flatMap(day -> day.parts.stream()).toList());
    }

    /** The sum, over the days, of the shares of their volume that fell between two times of the clock. */
    public double between(double from, double until) {
        return parts.stream()
                .mapToDouble(part -> part.share
                        * Math.max(0, Math.min(until, part.until) - Math.max(from, part.from))
                        / (part.until - part.from))
                .sum();
    }
}
