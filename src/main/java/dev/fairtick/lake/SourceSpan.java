package dev.fairtick.lake;

import dev.fairtick.book.Window;
import dev.fairtick.io.parquet.ParquetSource;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The quotes that one source gave a stock-day, by their first and last instants. A lake file lists its spans in its
 * footer, so that a later ingest knows which stored quotes it brings again and which it must keep.
 *
 * @param digest of the quotes, whatever their source is called; 0 if they are not known to be stored whole
 * @param leadUntil the midnight before which its quotes are the last of the day that the file before it gave: a file
 *     that is cut by time of receipt opens with a few such. {@code Long.MIN_VALUE} if it has none
 * @param doubted from the first to the last quote whose book the source itself puts in doubt; null if there is none
 */
public record SourceSpan(
        long first, long last, String source, long digest, long leadUntil, Window.@Nullable Span doubted)
        implements Serializable {
    /** Simulated quotes, which always stand for the whole day and never mix with real ones. */
    public static final SourceSpan SIMULATION =
            new SourceSpan(Long.MIN_VALUE, Long.MAX_VALUE, "simulation", 0, Long.MIN_VALUE, null);

    private static final String KEY = "fairtick.deliveries";
    private static final String DIGESTS = "fairtick.digests";
    private static final String NOTES = "fairtick.span_notes";

    public boolean overlaps(SourceSpan other) {
        return first <= other.last && other.first <= last;
    }

    /** Whether all that two spans have in common is the lead of one of them, where each has quotes of its own. */
    public boolean interleavesWith(SourceSpan other) {
        return overlaps(other)
                && Math.min(last, other.last) < Math.max(leadUntil, other.leadUntil)
                && (first >= other.first ? this : other).leadUntil != Long.MIN_VALUE;
    }

    /** This span once it has lost some quotes, and so no longer matches its source. */
    SourceSpan cut() {
        return new SourceSpan(first, last, source, 0, leadUntil, doubted);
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
                NOTES,
                spans.stream()
                        .map(one -> one.leadUntil
                                + (one.doubted == null ? "" : " " + one.doubted.start() + " " + one.doubted.end()))
                        .collect(Collectors.joining("\n")),
                DIGESTS,
                spans.stream().map(one -> Long.toString(one.digest)).collect(Collectors.joining("\n")));
    }

    static List<SourceSpan> in(ParquetSource file) {
        Iterator<String> digests = file.metadata(DIGESTS).orElse("").lines().iterator();
        Iterator<String> notes = file.metadata(NOTES).orElse("").lines().iterator();
        return file.metadata(KEY)
                .orElse("")
                .lines()
                .map(line -> {
                    String[] parts = line.split(" ", 3);
                    long[] noted = notes.hasNext()
                            ? Arrays.stream(notes.next().split(" "))
                                    .mapToLong(Long::parseLong)
                                    .toArray()
                            : new long[] {Long.MIN_VALUE};
                    return new SourceSpan(
                            Long.parseLong(parts[0]),
                            Long.parseLong(parts[1]),
                            parts[2],
                            digests.hasNext() ? Long.parseLong(digests.next()) : 0,
                            noted[0],
                            noted.length < 3 ? null : new Window.Span(noted[1], noted[2]));
                })
                .toList();
    }
}
