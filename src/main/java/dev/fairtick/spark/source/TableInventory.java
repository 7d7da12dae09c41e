package dev.fairtick.spark.source;

import dev.fairtick.calibration.StockDay;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.runtime.PackedRdd;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Which stock-days some rows have, with the number and a digest of each one's rows. It takes one pass over the rows.
 * The stock-days stay in Spark's shuffle files, and the driver fetches those of one date when it asks for them.
 */
final class TableInventory implements TickSource.Listing {
    /** About what a row takes in a compressed file, so that sizes compare with those of a lake. */
    static final long BYTES_PER_ROW = 8;

    /** How far a row is filed from its day if its date column is no date. */
    static final long UNRELATED = Long.MAX_VALUE;

    /** The rows of a stock-day, or some of them. The digest is a sum, so it does not depend on their order. */
    private static final class Tally implements Serializable {
        private static final long serialVersionUID = 1;

        private long rows;
        private long digest;

        void add(long moreRows, long theirDigest) {
            rows += moreRows;
            digest += theirDigest;
        }
    }

    /** When some rows are, and how they are filed. */
    private static final class Extent implements Serializable {
        private static final long serialVersionUID = 1;

        private long firstNanos = Long.MAX_VALUE;
        private long lastNanos = Long.MIN_VALUE;

        /** The most days between a row's day and its date column. */
        private long misfiled;

        void include(TableTick tick) {
            LocalDate filed = tick.filedUnder();
            misfiled = Math.max(
                    misfiled,
                    filed == null
                            ? UNRELATED
                            : Math.abs(ChronoUnit.DAYS.between(filed, tick.day().date())));
            if (tick.quote() != null) {
                firstNanos = Math.min(firstNanos, tick.quote().nanos());
                lastNanos = Math.max(lastNanos, tick.quote().nanos());
            }
        }

        void include(Extent other) {
            firstNanos = Math.min(firstNanos, other.firstNanos);
            lastNanos = Math.max(lastNanos, other.lastNanos);
            misfiled = Math.max(misfiled, other.misfiled);
        }
    }

    /** The tallies of one date, by symbol. */
    private record Day(LocalDate date, SortedMap<String, Tally> stocks, Extent extent) implements Serializable {
        Day and(Day other) {
            extent.include(other.extent);
            other.stocks.forEach((symbol, tally) ->
                    stocks.computeIfAbsent(symbol, key -> new Tally()).add(tally.rows, tally.digest));
            return this;
        }
    }

    private final JavaPairRDD<Long, Iterable<byte[]>> byDate;
    private final NavigableSet<LocalDate> dates = new TreeSet<>();
    private final Extent extent = new Extent();

    private TableInventory(JavaPairRDD<Long, Iterable<byte[]>> byDate) {
        this.byDate = byDate;
    }

    /** Counts these ticks. Only the dates of the filter are listed, but all show how the rows are filed. */
    static TableInventory of(JavaRDD<TableTick> ticks, TickFilter filter, int partitions) {
        TableInventory inventory = new TableInventory(
                ticks.mapPartitions(partition -> count(partition, filter).iterator())
                        .mapToPair(day -> new Tuple2<>(day.date().toEpochDay(), PackedRdd.pack(day)))
                        .groupByKey(partitions));
        JavaRDD<Day> withoutStocks = inventory
                .byDate
                .values()
                .map(TableInventory::merge)
                .map(day -> new Day(day.date(), new TreeMap<>(), day.extent()));
        for (Day day : PackedRdd.of(withoutStocks).collect()) {
            inventory.extent.include(day.extent());
            if (filter.hasDate(day.date())) {
                inventory.dates.add(day.date());
            }
        }
        return inventory;
    }

    /** The most days between a row's day and what its date column says, or {@link #UNRELATED}. */
    long misfiled() {
        return extent.misfiled;
    }

    /** Whether a row is at or before this instant. */
    boolean startsBy(long nanos) {
        return extent.firstNanos <= nanos;
    }

    /** Whether a row is at or after this instant. */
    boolean lastsUntil(long nanos) {
        return extent.lastNanos >= nanos;
    }

    @Override
    public NavigableSet<LocalDate> dates() {
        return Collections.unmodifiableNavigableSet(dates);
    }

    @Override
    public List<StoredTicks> on(LocalDate date) {
        List<StoredTicks> stocks = new ArrayList<>();
        if (dates.contains(date)) {
            int partition = byDate.partitioner().get().getPartition(date.toEpochDay());
            long key = date.toEpochDay();
            byte[] packed = byDate.filter(day -> day._1() == key)
                    .map(day -> PackedRdd.pack(merge(day._2())))
                    .collectPartitions(new int[] {partition})[0]
                    .get(0);
            PackedRdd.unpack(packed, Day.class)
                    .stocks()
                    .forEach((symbol, tally) -> stocks.add(new StoredTicks(
                            new StockDay(symbol, date),
                            List.of(new StoredTicks.Part("rows", date, tally.rows * BYTES_PER_ROW, tally.digest)))));
        }
        return stocks;
    }

    private static Collection<Day> count(Iterator<TableTick> ticks, TickFilter filter) {
        Map<LocalDate, Day> days = new HashMap<>();
        while (ticks.hasNext()) {
            TableTick tick = ticks.next();
            if (filter.hasSymbol(tick.day().symbol())) {
                Day day = days.computeIfAbsent(tick.day().date(), date -> new Day(date, new TreeMap<>(), new Extent()));
                day.stocks()
                        .computeIfAbsent(tick.day().symbol(), symbol -> new Tally())
                        .add(1, tick.digest());
                day.extent().include(tick);
            }
        }
        return days.values();
    }

    private static Day merge(Iterable<byte[]> parts) {
        Day merged = null;
        for (byte[] packed : parts) {
            Day part = PackedRdd.unpack(packed, Day.class);
            merged = merged == null ? part : merged.and(part);
        }
        return Objects.requireNonNull(merged);
    }
}
