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
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes one stock-day of a lake as one file, which replaces the old one at {@link #commit()}. Stored quotes are kept,
 * unless they fall in the span of a new {@link Delivery}, or of a stored one that a new one repeats.
 */
public final class LakeWriter implements Closeable {
    private static final String FILE = "ticks.parquet";

    /** New quotes may displace at most this many times their number from other sources, or so many if that is more. */
    private static final int MAX_DISPLACED_RATIO = 10;

    private static final int MAX_DISPLACED = 100;

    private final Path folder;
    private final ParquetSink sink;
    private final int width;
    private final List<Delivery> fresh;
    private final List<Delivery> repeated;
    private final @Nullable ParquetSource old;
    private final List<@Nullable ParquetColumn> oldColumns = new ArrayList<>();
    private boolean oldRowWaits;
    private long rows;
    private long added;
    private long displaced;

    /**
     * Starts a stock-day.
     *
     * @param further the names of the quotes' further columns
     * @param fresh where the quotes that will be added come from
     */
    public LakeWriter(Lake lake, String symbol, LocalDate date, ZoneId zone, List<String> further, List<Delivery> fresh)
            throws IOException {
        this.fresh = fresh;
        folder = lake.folder(symbol, date);
        List<Delivery> stored = stored(lake, symbol, date, fresh);
        repeated = stored.stream()
                .filter(one -> fresh.stream().anyMatch(again -> again.repeats(one)))
                .toList();
        List<Delivery> kept =
                stored.stream().filter(one -> !repeated.contains(one)).toList();
        old = kept.isEmpty() ? null : new ParquetSource(lake.storage(), new Path(folder, FILE));
        Set<String> names =
                new LinkedHashSet<>(Lake.COLUMNS.stream().map(Column::name).toList());
        names.addAll(further);
        if (old != null) {
            names.addAll(old.names());
            for (String name : names) {
                oldColumns.add(old.names().contains(name) ? old.column(name) : null);
            }
            oldRowWaits = old.next();
        }
        List<Column> columns = new ArrayList<>(Lake.COLUMNS);
        names.stream().skip(columns.size()).forEach(name -> columns.add(new Column(name, Column.Kind.DOUBLE)));
        width = columns.size();
        String deliveries =
                Delivery.format(Stream.concat(kept.stream(), fresh.stream()).toList());
        sink = new ParquetSink(
                lake.storage(),
                new Path(folder, FILE),
                columns,
                Map.of(Lake.ZONE_KEY, zone.getId(), Delivery.KEY, deliveries));
    }

    /** The deliveries of a stored stock-day: none if it is absent or damaged. Refuses one that these may not touch. */
    public static List<Delivery> stored(Lake lake, String symbol, LocalDate date, List<Delivery> fresh)
            throws IOException {
        Path folder = lake.folder(symbol, date);
        List<StockDay.Part> parts = lake.parts(folder);
        if (parts.isEmpty()) {
            return List.of();
        }
        List<Delivery> stored = List.of();
        if (parts.size() == 1 && parts.get(0).path().getName().equals(FILE)) {
            try (ParquetSource source =
                    new ParquetSource(lake.storage(), parts.get(0).path())) {
                FormatVersion.check(source);
                stored = Delivery.parse(source.metadata(Delivery.KEY).orElse(""));
            } catch (ParquetSource.UnreadableException e) {
                if (e.isDamage()) {
                    return List.of();
                }
                throw e;
            }
        }
        if (stored.isEmpty()) {
            throw refusal(folder, "holds files that Fairtick did not write");
        }
        if (stored.contains(Delivery.SIMULATION) != fresh.contains(Delivery.SIMULATION)) {
            throw refusal(
                    folder, stored.contains(Delivery.SIMULATION) ? "holds simulated quotes" : "holds ingested quotes");
        }
        return stored;
    }

    /** Adds the next quote in order of time. Its sequence number becomes its place in the file. */
    public void add(Quote quote) throws IOException {
        passOld(quote.nanos());
        @Nullable
        Object[] row = Arrays.copyOf(
                new Object[] {quote.nanos(), rows++, quote.bid(), quote.ask(), quote.bidSize(), quote.askSize()},
                width);
        for (int i = 0; i < quote.columns().length; i++) {
            row[Lake.COLUMNS.size() + i] = quote.columns()[i];
        }
        sink.write(row);
        added++;
    }

    /** Puts the file in place, and returns the number of quotes added. */
    public long commit() throws IOException {
        passOld(Long.MAX_VALUE);
        if (displaced > Math.max(MAX_DISPLACED, MAX_DISPLACED_RATIO * added)) {
            throw refusal(folder, "would lose " + displaced + " quotes from other files for " + added + " new ones");
        }
        sink.commit();
        return added;
    }

    @Override
    public void close() throws IOException {
        try (sink) {
            if (old != null) {
                old.close();
            }
        }
    }

    /** Copies or drops the old rows up to an instant. */
    private void passOld(long until) throws IOException {
        while (old != null && oldRowWaits && old.column("ts_ns").whole() <= until) {
            long nanos = old.column("ts_ns").whole();
            if (repeated.stream().noneMatch(delivery -> delivery.covers(nanos))) {
                if (fresh.stream().anyMatch(delivery -> delivery.covers(nanos))) {
                    displaced++;
                } else {
                    copyOldRow();
                }
            }
            oldRowWaits = old.next();
        }
    }

    private void copyOldRow() throws IOException {
        @Nullable Object[] row = new Object[width];
        for (int i = 0; i < width; i++) {
            ParquetColumn column = oldColumns.get(i);
            row[i] = column == null || column.isNull() ? null : column.stored();
        }
        row[1] = rows++;
        sink.write(row);
    }

    private static BadInputException refusal(Path folder, String why) {
        return new BadInputException(
                Storage.show(folder) + " " + why + ": write to another lake, or move that folder away");
    }
}
