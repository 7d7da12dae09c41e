package dev.fairtick.lake;

import dev.fairtick.book.Window;
import dev.fairtick.calibration.StockDay;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a stock-day's ticks are kept, and how to tell whether they have changed.
 *
 * @param parts none if there are no ticks
 * @param trades the parts of its trades, which are kept apart
 */
public record StoredTicks(StockDay day, List<Part> parts, List<Part> trades) implements Serializable {
    /**
     * A file of a lake, or a table's rows of one calendar day.
     *
     * @param bytes its size, or an estimate of that
     * @param version changes whenever its ticks do: a file's time of change, or a digest of the rows
     * @param span holds the instants of all its ticks. Any others in the file are of another day
     */
    public record Part(String location, LocalDate date, long bytes, long version, Window.Span span)
            implements Serializable {
        /** A file, which has not been opened to see when its ticks are. */
        public Part(String location, LocalDate date, long bytes, long version) {
            this(location, date, bytes, version, new Window.Span(Long.MIN_VALUE, Long.MAX_VALUE));
        }
    }

    public StoredTicks {
        parts = List.copyOf(parts);
        trades = List.copyOf(trades);
    }

    public StoredTicks(StockDay day, List<Part> parts) {
        this(day, parts, List.of());
    }

    /** These quotes with further trades. */
    public StoredTicks withTrades(StoredTicks more) {
        return new StoredTicks(
                day, parts, Stream.concat(trades.stream(), more.parts.stream()).toList());
    }

    /** Its trades, as the source of trades has them. */
    public StoredTicks ofTrades() {
        return new StoredTicks(day, trades);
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
                day, Stream.concat(parts.stream(), next.parts.stream()).toList(), trades);
    }

    /** Whether there are ticks, and all are known to lie before this window or after it. */
    public boolean isOutside(Window.Span window) {
        return !parts.isEmpty()
                && parts.stream()
                        .allMatch(part -> part.span().end() <= window.start()
                                || part.span().start() >= window.end());
    }
}
