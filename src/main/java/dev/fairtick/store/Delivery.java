package dev.fairtick.store;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The quotes that one source gave a stock-day, by their first and last instants. A lake file lists its deliveries in
 * its footer, so that a later ingest knows which stored quotes it brings again and which it must keep.
 */
public record Delivery(long first, long last, String source) implements Serializable {
    /** Simulated quotes, which always stand for the whole day and never mix with real ones. */
    public static final Delivery SIMULATION = new Delivery(Long.MIN_VALUE, Long.MAX_VALUE, "simulation");

    static final String KEY = "fairtick.deliveries";

    /** The span of both. */
    public Delivery and(Delivery other) {
        return new Delivery(Math.min(first, other.first), Math.max(last, other.last), source);
    }

    boolean covers(long nanos) {
        return first <= nanos && nanos <= last;
    }

    /** Whether this is the stored one again. A file name that is reused for other hours is not. */
    boolean repeats(Delivery stored) {
        return source.equals(stored.source) && first <= stored.last && stored.first <= last;
    }

    static String format(List<Delivery> deliveries) {
        return deliveries.stream()
                .map(one -> one.first + " " + one.last + " " + one.source.replaceAll("\\R", " "))
                .collect(Collectors.joining("\n"));
    }

    static List<Delivery> parse(String lines) {
        return lines.lines()
                .map(line -> line.split(" ", 3))
                .map(parts -> new Delivery(Long.parseLong(parts[0]), Long.parseLong(parts[1]), parts[2]))
                .toList();
    }
}
