package dev.fairtick.spark.ingest;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Audit;
import dev.fairtick.book.Findings;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.OrderKind;
import dev.fairtick.book.Quote;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.lake.Digests;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.Replacement;
import dev.fairtick.lake.SourceSpan;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;

/**
 * What the sorted input has of one stock-day, found before anything is written.
 *
 * @param spansByFile by the number of the file
 * @param mixed whether its rows are of several venues, to be consolidated
 */
record DayInventory(
        StockDay key, SortedMap<Integer, SourceSpan> spansByFile, long rows, boolean mixed, List<String> warnings)
        implements Serializable {
    /** A file's path and further columns. */
    record Source(String path, List<String> columns, boolean isFlow) implements Serializable {
        Source(String path, List<String> columns) {
            this(path, columns, Collections.indexOfSubList(columns, OrderEvent.COLUMNS) == 0);
        }
    }

    /** Takes the inventory of each stock-day of a sorted partition, and refuses one that cannot be stored. */
    static List<DayInventory> of(Iterator<Row> sorted, List<Source> sources, IngestOptions options) {
        Map<StockDay, Tally> tallies = new LinkedHashMap<>();
        sorted.forEachRemaining(row -> {
            TickRow tick = TickRow.decode(row);
            tallies.computeIfAbsent(tick.key(), key -> new Tally())
                    .add(tick, sources.get(tick.file()).isFlow());
        });
        return tallies.entrySet().stream()
                .map(day -> day.getValue().finish(day.getKey(), sources, options))
                .toList();
    }

    /** A warning or an error about a stock-day. */
    static String describe(StockDay day, String text) {
        return day.symbol() + " on " + day.date() + ": " + text;
    }

    Replacement replacement(Lake lake, IngestOptions options) throws IOException {
        return new Replacement(
                lake,
                key.symbol(),
                key.date(),
                options.instruments().zoneOf(key.symbol()).orElseThrow(),
                List.copyOf(spansByFile.values()));
    }

    /** Whether the lake has to change. Refuses a change that it must not take. */
    boolean isDue(Lake lake, IngestOptions options) throws IOException {
        Replacement replacement = replacement(lake, options);
        if (replacement.changesNothing()) {
            return false;
        }
        replacement.checkLoss(rows);
        return true;
    }

    private static final class Tally {
        private static final int MAX_VENUES_NAMED = 20;

        private final Audit audit = new Audit();
        private final Set<String> venues = new TreeSet<>();
        private final SortedMap<Integer, SourceSpan> files = new TreeMap<>();
        private long lastDigest;
        private long rows;
        private boolean numbered;

        void add(TickRow tick, boolean isFlow) {
            long nanos = tick.quote().nanos();
            long digest = tick.digest(true);
            Lake.checkRows(tick.key().symbol(), tick.key().date(), ++rows);
            audit.count(tick.quote());
            numbered |= tick.quote().seq() != 0;
            // Two executions against hidden orders can give identical rows, so those are not counted as duplicates.
            audit.follow(nanos, digest == lastDigest && !(isFlow && isHidden(tick.quote())));
            lastDigest = digest;
            if (!tick.venue().isEmpty() && venues.size() < MAX_VENUES_NAMED) {
                venues.add(tick.venue());
            }
            SourceSpan before = files.getOrDefault(tick.file(), new SourceSpan(nanos, nanos, "", 0));
            files.put(tick.file(), new SourceSpan(before.first(), nanos, "", Digests.mix(before.digest(), digest)));
        }

        private static boolean isHidden(Quote quote) {
            OrderEvent event = OrderEvent.in(quote.columns());
            return event != null && event.kind() == OrderKind.HIDDEN;
        }

        DayInventory finish(StockDay key, List<Source> sources, IngestOptions options) {
            if (venues.size() > 1 && options.venue().isEmpty()) {
                throw new BadInputException(
                        Storage.show(new Path(sources.get(files.firstKey()).path())) + ": "
                                + describe(
                                        key,
                                        "the rows are of several venues (" + String.join(", ", venues)
                                                + "), which are not one book: choose one with --venue "
                                                + venues.iterator().next()
                                                + ", or give --venue consolidate; --venue ignore is"
                                                + " for rows that are consolidated already"));
            }
            files.replaceAll((file, span) -> {
                Source source = sources.get(file);
                String context = source.columns() + " " + options.venue() + " "
                        + options.instruments().zoneOf(key.symbol());
                return new SourceSpan(
                        span.first(), span.last(), source.path(), Digests.mix(span.digest(), context.hashCode()));
            });
            Findings findings = audit.findings();
            List<String> warnings = new ArrayList<>(findings.notes());
            warnings.addAll(findings.doubts());
            if (findings.fault() != null) {
                warnings.add(findings.fault());
            }
            overlap(sources).ifPresent(warnings::add);
            return new DayInventory(
                    key,
                    files,
                    rows,
                    venues.size() > 1,
                    warnings.stream().map(warning -> describe(key, warning)).toList());
        }

        /** Two feeds of one book have the same events in rows that differ, so they cannot be merged. */
        private Optional<String> overlap(List<Source> sources) {
            List<Map.Entry<Integer, SourceSpan>> spans = files.entrySet().stream()
                    .sorted(Comparator.comparingLong(span -> span.getValue().first()))
                    .toList();
            Optional<String> warning = Optional.empty();
            for (int i = 1; i < spans.size(); i++) {
                if (spans.get(i).getValue().first()
                        < spans.get(i - 1).getValue().last()) {
                    Source one = sources.get(spans.get(i - 1).getKey());
                    Source other = sources.get(spans.get(i).getKey());
                    String both = one.path() + " and " + other.path() + " overlap in time";
                    boolean comparable = one.columns().equals(other.columns())
                            && (numbered
                                    || spans.get(i).getValue().digest()
                                            == spans.get(i - 1).getValue().digest());
                    if ((one.isFlow() || other.isFlow()) && venues.size() < 2 && !comparable) {
                        throw new BadInputException(both
                                + ", and are not the same rows, so their events would count twice: ingest one of them");
                    }
                    warning = Optional.of(both + ". They are merged, and a row that both have is kept once");
                }
            }
            return warning;
        }
    }
}
