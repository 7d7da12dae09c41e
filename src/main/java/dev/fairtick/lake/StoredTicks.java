package dev.fairtick.lake;

import dev.fairtick.calibration.StockDay;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a stock-day's ticks are kept, and how to tell whether they have changed.
 *
 * @param parts none if there are no ticks
 */
public record StoredTicks(StockDay day, List<Part> parts) implements Serializable {
    /**
     * A file of a lake, or a table's rows of one calendar day.
     *
     * @param bytes its size, or an estimate of that
     * @param version changes whenever its ticks do: a file's time of change, or a digest of the rows
     */
    public record Part(String location, LocalDate date, long bytes, long version) implements Serializable {}

    public StoredTicks {
        parts = List.copyOf(parts);
    }

    public String symbol() {
        return day.symbol();
    }

    public long bytes() {
        return parts.stream().mapToLong(Part::bytes).sum();
    }

    /** These ticks with those of the next calendar day, for a window that passes midnight. */
    public StoredTicks followedBy(StoredTicks next) {
        return new StoredTicks(
                day, Stream.concat(parts.stream(), next.parts.stream()).toList());
    }
}
