package dev.fairtick.store;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Quote;
import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes one stock-day of a lake as one file, which replaces the old one at {@link #commit}. Stored quotes are kept,
 * unless they fall in the span of a new {@link Delivery}, or of a stored one that a new one repeats. If quotes of
 * another source give way, the old file stays beside the new one under a hidden name.
 */
public final class LakeWriter implements Closeable {
    private static final String FILE = "ticks.parquet";

    /** New quotes may displace at most this many times their number from other sources, or so many if that is more. */
    private static final int MAX_DISPLACED_RATIO = 10;

    private static final int MAX_DISPLACED = 100;

    private final Storage storage;
    private final Path folder;
    private final ParquetSink sink;
    private final List<Column> columns = new ArrayList<>(Lake.COLUMNS);
    private final List<Delivery> fresh;
    private final List<Delivery> repeated;
    private final List<Delivery> kept;
    private final @Nullable ParquetSource old;
    private final List<@Nullable ParquetColumn> oldColumns = new ArrayList<>();
    private final int referenceColumn;
    private boolean oldRowWaits;
    private long rows;
    private long added;
    private long displaced;

    /**
     * Starts a stock-day.
     *
     * @param further the names of the quotes' further columns, and then {@link Lake#REFERENCE_PRICE} to store theirs
     * @param fresh where the quotes that will be added come from
     */
    public LakeWriter(Lake lake, String symbol, LocalDate date, ZoneId zone, List<String> further, List<Delivery> fresh)
            throws IOException {
        this.fresh = fresh;
        storage = lake.storage();
        folder = lake.folder(symbol, date);
        List<Delivery> stored = stored(lake, symbol, date, fresh);
        repeated = stored.stream()
                .filter(one -> fresh.stream().anyMatch(again -> again.repeats(one)))
                .toList();
        kept = stored.stream()
                .filter(one -> !repeated.contains(one))
                .map(one -> Stream.concat(fresh.stream(), repeated.stream()).anyMatch(one::overlaps)
                        ? new Delivery(one.first(), one.last(), one.source(), 0)
                        : one)
                .toList();
        further.forEach(name -> columns.add(
                new Column(name, Labels.isLabelled(name, further) ? Column.Kind.STRING : Column.Kind.DOUBLE)));
        referenceColumn = columns.indexOf(new Column(Lake.REFERENCE_PRICE, Column.Kind.DOUBLE));
        old = kept.isEmpty() ? null : new ParquetSource(storage, new Path(folder, FILE));
        if (old != null) {
            takeColumnsOf(old);
            oldRowWaits = old.next();
        }
        Map<String, String> footer = new HashMap<>(
                Delivery.footer(Stream.concat(kept.stream(), fresh.stream()).toList()));
        footer.put(Lake.ZONE_KEY, zone.getId());
        sink = new ParquetSink(storage, new Path(folder, FILE), columns, footer);
    }

    /** The deliveries of a stored stock-day: none if it is absent or damaged. Refuses one that these may not touch. */
    public static List<Delivery> stored(Lake lake, String symbol, LocalDate date, List<Delivery> fresh)
            throws IOException {
        Path folder = lake.folder(symbol, date);
        List<StockDay.Part> parts = lake.parts(folder, date);
        if (parts.isEmpty()) {
            return List.of();
        }
        List<Delivery> stored = List.of();
        if (parts.size() == 1 && parts.get(0).path().getName().equals(FILE)) {
            try (ParquetSource source =
                    new ParquetSource(lake.storage(), parts.get(0).path())) {
                FormatVersion.check(source);
                stored = Delivery.in(source);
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

    /** Whether a stock-day already has these very quotes, in a file whose every page can be read. */
    public static boolean holds(Lake lake, String symbol, LocalDate date, List<Delivery> fresh) throws IOException {
        List<Delivery> stored = stored(lake, symbol, date, fresh);
        return fresh.stream().allMatch(one -> one.isAmong(stored))
                && ParquetSource.isSound(lake.storage(), new Path(lake.folder(symbol, date), FILE));
    }

    /** Adds the next quote in order of time. Its sequence number becomes its place in the file. */
    public void add(Quote quote) throws IOException {
        passOld(quote.nanos());
        @Nullable
        Object[] row = Arrays.copyOf(
                new Object[] {quote.nanos(), rows++, quote.bid(), quote.ask(), quote.bidSize(), quote.askSize()},
                columns.size());
        for (int i = 0; i < quote.columns().length; i++) {
            Column column = columns.get(Lake.COLUMNS.size() + i);
            row[Lake.COLUMNS.size() + i] = column.kind() == Column.Kind.STRING
                    ? Labels.label(column.name(), quote.columns()[i])
                    : (Object) quote.columns()[i];
        }
        if (referenceColumn >= 0 && !Double.isNaN(quote.reference())) {
            row[referenceColumn] = quote.reference();
        }
        sink.write(row);
        added++;
    }

    /** Puts the file in place, says what it has replaced, and returns the number of quotes added. */
    public long commit(Consumer<String> warnings) throws IOException {
        passOld(Long.MAX_VALUE);
        if (displaced > Math.max(MAX_DISPLACED, MAX_DISPLACED_RATIO * added)) {
            throw refusal(folder, "would lose " + displaced + " quotes from other files for " + added + " new ones");
        }
        if (displaced > 0) {
            Path backup = new Path(folder, ".replaced-" + System.currentTimeMillis());
            storage.copy(new Path(folder, FILE), backup);
            warnings.accept("replaced " + displaced + " stored quotes of the same hours, from "
                    + kept.stream()
                            .filter(one -> one.digest() == 0)
                            .map(Delivery::source)
                            .distinct()
                            .collect(Collectors.joining(" and "))
                    + ". The day as it was is kept in " + Storage.show(backup));
        } else if (!repeated.isEmpty() && !fresh.contains(Delivery.SIMULATION)) {
            warnings.accept("replaced what " + repeated.get(0).source() + " gave before");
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

    private void takeColumnsOf(ParquetSource source) {
        for (String name :
                source.names().subList(Lake.COLUMNS.size(), source.names().size())) {
            Column column = new Column(name, source.isNumeric(name) ? Column.Kind.DOUBLE : Column.Kind.STRING);
            if (columns.stream().noneMatch(other -> other.name().equals(name))) {
                columns.add(column);
            } else if (!columns.contains(column)) {
                throw refusal(folder, "has a column " + name + " of another type");
            }
        }
        columns.forEach(
                column -> oldColumns.add(source.names().contains(column.name()) ? source.column(column.name()) : null));
    }

    /** Copies or drops the old rows up to an instant. */
    private void passOld(long until) throws IOException {
        while (old != null && oldRowWaits && old.column("ts_ns").whole() <= until) {
            long nanos = old.column("ts_ns").whole();
            if (!covers(repeated, nanos) && !covers(fresh, nanos)) {
                copyOldRow();
            } else if (covers(kept, nanos)) {
                displaced++;
            }
            oldRowWaits = old.next();
        }
    }

    private void copyOldRow() throws IOException {
        @Nullable Object[] row = new Object[columns.size()];
        for (int i = 0; i < row.length; i++) {
            ParquetColumn column = oldColumns.get(i);
            row[i] = column == null || column.isNull() ? null : column.stored();
        }
        row[1] = rows++;
        sink.write(row);
    }

    private static boolean covers(List<Delivery> deliveries, long nanos) {
        return deliveries.stream().anyMatch(delivery -> delivery.covers(nanos));
    }

    private static BadInputException refusal(Path folder, String why) {
        return new BadInputException(
                Storage.show(folder) + " " + why + ": write to another lake, or move that folder away");
    }
}
