package dev.fairtick.spark.source;

import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.runtime.PackedRdd;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Which stock-days some rows have, with a {@link RowTally} of each. It takes one pass over the rows. The tallies stay
 * in Spark's shuffle files, and the driver fetches those of one date when it asks for them.
 */
final class TableInventory implements TickSource.Listing {
    private static final int MAX_PARTITIONS = 64;

    /** The tallies of one date, by symbol. */
    private record Day(LocalDate date, SortedMap<String, RowTally> stocks) implements Serializable {}

    /** What the driver keeps of one date. */
    private record Overview(LocalDate date, long misfiled, boolean fillsWindows) implements Serializable {}

    private final JavaPairRDD<Long, Iterable<byte[]>> byDate;
    private final List<Overview> overviews;
    private final NavigableSet<LocalDate> dates = new TreeSet<>();

    private TableInventory(JavaPairRDD<Long, Iterable<byte[]>> byDate, List<Overview> overviews, TickFilter filter) {
        this.byDate = byDate;
        this.overviews = overviews;
        overviews.stream().map(Overview::date).filter(filter::hasDate).forEach(dates::add);
    }

    /** Counts these ticks. Only the dates of the filter are listed, but all show how the rows are filed. */
    static TableInventory of(JavaRDD<TableTick> ticks, TickFilter filter, CalibrationOptions options) {
        int partitions = (int) Math.min(MAX_PARTITIONS, 1 + ChronoUnit.DAYS.between(filter.first(), filter.last()));
        JavaPairRDD<Long, Iterable<byte[]>> byDate = ticks.mapPartitions(
                        partition -> count(partition, filter).iterator())
                .mapToPair(day -> new Tuple2<>(day.date().toEpochDay(), PackedRdd.pack(day)))
                .groupByKey(partitions);
        return new TableInventory(
                byDate,
                PackedRdd.of(byDate.values().map(parts -> overview(merge(parts), options)))
                        .collect(),
                filter);
    }

    /** The most days between a row's day and what its date column says, or {@link RowTally#UNRELATED}. */
    long misfiled() {
        return overviews.stream().mapToLong(Overview::misfiled).max().orElse(0);
    }

    /** Whether every stock-day has rows throughout its window. */
    boolean fillsWindows() {
        return overviews.stream().allMatch(Overview::fillsWindows);
    }

    @Override
    public NavigableSet<LocalDate> dates() {
        return Collections.unmodifiableNavigableSet(dates);
    }

    @Override
    public List<StoredTicks> on(LocalDate date) {
        if (!dates.contains(date)) {
            return List.of();
        }
        long key = date.toEpochDay();
        int[] partition = {byDate.partitioner().get().getPartition(key)};
        byte[] packed = byDate.filter(day -> day._1() == key)
                .map(day -> PackedRdd.pack(merge(day._2())))
                .collectPartitions(partition)[0]
                .get(0);
        return PackedRdd.unpack(packed, Day.class).stocks().entrySet().stream()
                .map(stock -> new StoredTicks(
                        new StockDay(stock.getKey(), date),
                        List.of(stock.getValue().part())))
                .toList();
    }

    private static Collection<Day> count(Iterator<TableTick> ticks, TickFilter filter) {
        Map<LocalDate, Day> days = new HashMap<>();
        while (ticks.hasNext()) {
            TableTick tick = ticks.next();
            if (filter.hasSymbol(tick.day().symbol())) {
                Day day = days.computeIfAbsent(tick.day().date(), date -> new Day(date, new TreeMap<>()));
                day.stocks()
                        .computeIfAbsent(tick.day().symbol(), symbol -> new RowTally(day.date()))
                        .add(tick);
            }
        }
        return days.values();
    }

    private static Day merge(Iterable<byte[]> parts) {
        LocalDate date = LocalDate.MIN;
        SortedMap<String, RowTally> stocks = new TreeMap<>();
        for (byte[] packed : parts) {
            Day part = PackedRdd.unpack(packed, Day.class);
            date = part.date();
            part.stocks().forEach((symbol, tally) -> stocks.merge(symbol, tally, RowTally::and));
        }
        return new Day(date, stocks);
    }

    private static Overview overview(Day day, CalibrationOptions options) {
        boolean fills = day.stocks().entrySet().stream()
                .allMatch(stock -> options.windowOf(new StockDay(stock.getKey(), day.date()))
                        .filter(stock.getValue()::fills)
                        .isPresent());
        return new Overview(
                day.date(),
                day.stocks().values().stream()
                        .mapToLong(RowTally::misfiled)
                        .max()
                        .orElse(0),
                fills);
    }
}
