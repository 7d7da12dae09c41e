package dev.fairtick.store;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Quote;
import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes one stock-day of a lake as one file, which replaces the old one at {@link #commit()}.
 *
 * <p>The footer lists where the quotes came from. If the old file has a source that this run does not, as when a
 * morning and an afternoon are ingested in turn, its quotes from before and after the new ones are kept.
 */
public final class LakeWriter implements Closeable {
    /** The source of simulated quotes, which never mix with real ones. */
    public static final String SIMULATION = "simulation";

    private static final String SOURCES_KEY = "fairtick.sources";
    private static final String FILE = "ticks.parquet";

    private final ParquetSink sink;
    private final Set<String> sources = new TreeSet<>();
    private final int width;

    private final @Nullable ParquetSource old;
    private final List<@Nullable ParquetColumn> oldColumns = new ArrayList<>();
    private boolean oldRowWaits;
    private long lastNanos;
    private long rows;
    private long written;

    /**
     * Starts a stock-day.
     *
     * @param further the names of the quotes' further columns
     * @param runSources every source of this run, whichever stock-days it holds
     */
    public LakeWriter(
            Lake lake, String symbol, LocalDate date, ZoneId zone, List<String> further, Set<String> runSources)
            throws IOException {
        Path file = new Path(lake.folder(symbol, date), FILE);
        old = toKeep(lake, file, runSources);
        Set<String> names =
                new LinkedHashSet<>(Lake.COLUMNS.stream().map(Column::name).toList());
        names.addAll(further);
        if (old != null) {
            names.addAll(old.names());
            sources.addAll(sourcesOf(old));
            for (String name : names) {
                oldColumns.add(old.names().contains(name) ? old.column(name) : null);
            }
            oldRowWaits = old.next();
        }
        List<Column> columns = new ArrayList<>(Lake.COLUMNS);
        names.stream().skip(columns.size()).forEach(name -> columns.add(new Column(name, Column.Kind.DOUBLE)));
        width = columns.size();
        sink = new ParquetSink(
                lake.storage(),
                file,
                columns,
                () -> Map.of(Lake.ZONE_KEY, zone.getId(), SOURCES_KEY, String.join("\n", sources)));
    }

    /** Adds the next quote in order of time. Its sequence number becomes its place in the file. */
    public void add(Quote quote, String source) throws IOException {
        if (written == 0) {
            passOld(quote.nanos() - 1, true);
        }
        @Nullable
        Object[] row = Arrays.copyOf(
                new Object[] {quote.nanos(), rows++, quote.bid(), quote.ask(), quote.bidSize(), quote.askSize()},
                width);
        for (int i = 0; i < quote.columns().length; i++) {
            row[Lake.COLUMNS.size() + i] = quote.columns()[i];
        }
        sink.write(row);
        sources.add(source);
        lastNanos = quote.nanos();
        written++;
    }

    /** Puts the file in place, and returns the number of quotes added. */
    public long commit() throws IOException {
        passOld(lastNanos, false);
        passOld(Long.MAX_VALUE, true);
        sink.commit();
        return written;
    }

    @Override
    public void close() throws IOException {
        try (sink) {
            if (old != null) {
                old.close();
            }
        }
    }

    /** Takes the old rows up to an instant, and copies or drops them. */
    private void passOld(long nanos, boolean copy) throws IOException {
        while (old != null && oldRowWaits && old.column("ts_ns").whole() <= nanos) {
            if (copy) {
                @Nullable Object[] row = new Object[width];
                for (int i = 0; i < width; i++) {
                    ParquetColumn column = oldColumns.get(i);
                    row[i] = column == null || column.isNull() ? null : column.stored();
                }
                row[1] = rows++;
                sink.write(row);
            }
            oldRowWaits = old.next();
        }
    }

    /** The stored file, if it has quotes that this run does not bring again. An unreadable one has none to keep. */
    private static @Nullable ParquetSource toKeep(Lake lake, Path file, Set<String> runSources) throws IOException {
        List<StockDay.Part> parts = lake.parts(file.getParent());
        if (parts.stream().anyMatch(part -> !part.path().getName().equals(FILE))) {
            throw foreign(file.getParent(), "files that Fairtick did not write");
        }
        Set<String> stored;
        try (ParquetSource source = new ParquetSource(lake.storage(), file)) {
            FormatVersion.check(source);
            stored = sourcesOf(source);
        } catch (ParquetSource.UnreadableException e) {
            if (parts.isEmpty() || e.isDamage()) {
                return null;
            }
            throw e;
        }
        if (stored.isEmpty()) {
            throw foreign(file.getParent(), "a file that Fairtick did not write");
        }
        if (stored.contains(SIMULATION) != runSources.contains(SIMULATION)) {
            throw foreign(file.getParent(), stored.contains(SIMULATION) ? "simulated quotes" : "ingested quotes");
        }
        return runSources.containsAll(stored) ? null : new ParquetSource(lake.storage(), file);
    }

    private static Set<String> sourcesOf(ParquetSource source) {
        return source.metadata(SOURCES_KEY).orElse("").lines().collect(Collectors.toSet());
    }

    private static BadInputException foreign(Path folder, String what) {
        return new BadInputException(
                Storage.show(folder) + " holds " + what + ": write to another lake, or move that folder away");
    }
}
