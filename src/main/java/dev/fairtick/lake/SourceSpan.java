package dev.fairtick.lake;

import dev.fairtick.io.parquet.ParquetSource;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The quotes that one source gave a stock-day, by their first and last instants. A lake file lists its spans in
 * its footer, so that a later ingest knows which stored quotes it brings again and which it must keep.
 *
 * @param digest of the quotes, whatever their source is called; 0 if they are not known to be stored whole
 */
public record SourceSpan(long first, long last, String source, long digest) implements Serializable {
    /** Simulated quotes, which always stand for the whole day and never mix with real ones. */
    public static final SourceSpan SIMULATION = new SourceSpan(Long.MIN_VALUE, Long.MAX_VALUE, "simulation", 0);

    private static final String KEY = "fairtick.deliveries";
    private static final String DIGESTS = "fairtick.digests";

    public boolean overlaps(SourceSpan other) {
        return first <= other.last && other.first <= last;
    }

    /** Whether these very quotes are among the stored ones. */
    boolean isAmong(List<SourceSpan> stored) {
        return digest != 0 && stored.stream().anyMatch(one -> one.digest == digest);
    }

    boolean covers(long nanos) {
        return first <= nanos && nanos <= last;
    }

    /**
     * Whether one span ends at this instant and the other starts at it, as consecutive files may. Spans of a single
     * instant do not count.
     */
    boolean meetsAt(SourceSpan other, long nanos) {
        return first < last
                && other.first < other.last
                && Math.max(first, other.first) == nanos
                && Math.min(last, other.last) == nanos;
    }

    static Map<String, String> footer(List<SourceSpan> spans) {
        return Map.of(
                KEY,
                        spans.stream()
                                .map(one -> one.first + " " + one.last + " " + one.source.replaceAll("\\R", " "))
                                .collect(Collectors.joining("\n")),
                DIGESTS, spans.stream().map(one -> Long.toString(one.digest)).collect(Collectors.joining("\n")));
    }

    static List<SourceSpan> in(ParquetSource file) {
        Iterator<String> digests = file.metadata(DIGESTS).orElse("").lines().iterator();
        return file.metadata(KEY)
                .orElse("")
                .lines()
                .map(line -> line.split(" ", 3))
                .map(parts -> new SourceSpan(
                        Long.parseLong(parts[0]),
                        Long.parseLong(parts[1]),
                        parts[2],
                        digests.hasNext() ? Long.parseLong(digests.next()) : 0))
                .toList();
    }
}
