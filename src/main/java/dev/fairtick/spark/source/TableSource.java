package dev.fairtick.spark.source;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Instruments;
import dev.fairtick.book.Window;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.runtime.Cluster;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.util.LongAccumulator;

/**
 * The rows of a DataFrame, such as a catalog table or a Delta or Iceberg table, read through Spark's own readers.
 *
 * <p>The selected rows are read once to take their {@link TableInventory}, and those that are due once more to fit
 * them. A row's day is that of its timestamp on the exchange's clock. A date column only narrows the reading, and only
 * as far as it is seen to agree with the timestamps: it may be in UTC, or give a night session the next day's date.
 */
public final class TableSource implements TickSource {
    private final Cluster cluster;
    private final Dataset<Row> rows;
    private final TableLayout layout;
    private final Pushdown pushdown;
    private final Window window;
    private final LongAccumulator stockDaysWithTies;

    /** The most days by which the date column of the listed rows differs from their day. */
    private long misfiled;

    /**
     * Refuses rows that lack a column, and settings that give no zone.
     *
     * @param name of the table, for messages
     */
    public TableSource(
            Cluster cluster, Dataset<Row> rows, String name, Conventions conventions, CalibrationOptions options) {
        this.cluster = cluster;
        this.rows = rows;
        layout = new TableLayout(
                rows.schema(), name, conventions, options.model().columns(), options.instruments());
        pushdown = new Pushdown(layout);
        window = options.window();
        stockDaysWithTies = cluster.spark().sparkContext().longAccumulator();
        RowDecoder.columnsOf(layout);
        if (layout.zones().isEmpty()) {
            throw Instruments.unknownZone(name);
        }
    }

    @Override
    public String name() {
        return layout.place();
    }

    @Override
    public BadInputException noTicks(String which) {
        return new BadInputException(name() + " has no ticks" + which + ": check the table and the dates");
    }

    /** With a date column, this reads the rows from its last date on. Without one, it has to read them all. */
    @Override
    public Optional<LocalDate> latestBefore(LocalDate limit) {
        TickFilter before =
                new TickFilter(LocalDate.MIN, limit.equals(LocalDate.MAX) ? limit : limit.minusDays(1), Set.of());
        Optional<LocalDate> lastFiled = pushdown.dateColumn()
                .map(date -> rows.where(pushdown.filedUnder(before))
                        .agg(functions.max(date).cast("string"))
                        .first()
                        .getString(0))
                .map(RowDecoder::parseDate);
        if (lastFiled.isPresent()) {
            TableInventory recent =
                    inventory(before, pushdown.filedUnder(new TickFilter(lastFiled.get(), limit, Set.of())));
            if (!recent.dates().isEmpty() && recent.misfiled() <= 1) {
                return Optional.of(recent.dates().last());
            }
        }
        return inventory(before, pushdown.timedWithin(before)).dates().descendingSet().stream()
                .findFirst();
    }

    @Override
    public ZoneId exchangeZone(Set<String> symbols) {
        return symbols.stream()
                .sorted()
                .flatMap(symbol -> layout.instruments().zoneOf(symbol).stream())
                .findFirst()
                .or(() -> Optional.ofNullable(layout.instruments().zone()))
                .orElseGet(() ->
                        new TreeMap<>(layout.instruments().zones()).firstEntry().getValue());
    }

    @Override
    public boolean hasTicks(TickFilter filter) {
        return !ticks(pushdown.symbols(filter.symbols()).and(pushdown.timedWithin(filter)))
                .filter(tick -> filter.hasDate(tick.day().date()))
                .map(tick -> 1)
                .isEmpty();
    }

    /** Reads as few of the date column's days as are seen to hold all the selected windows. */
    @Override
    public Listing list(TickFilter filter) {
        TableInventory inventory =
                byDateColumn(filter).orElseGet(() -> inventory(filter, pushdown.timedWithin(filter)));
        misfiled = inventory.misfiled();
        return inventory;
    }

    /** The constructor has checked all that does not depend on the rows. */
    @Override
    public void checkSettings(Listing listing) {}

    @Override
    public List<JavaRDD<TickReader>> readers(List<DayTasks> days) {
        List<StoredTicks> stocks = days.stream()
                .flatMap(day -> day.tasks().stream())
                .flatMap(List::stream)
                .toList();
        NavigableSet<LocalDate> dates = new TreeSet<>();
        stocks.forEach(stock -> stock.parts().forEach(part -> dates.add(part.date())));
        Column due = functions.lit(false);
        if (!dates.isEmpty()) {
            TickFilter filter = new TickFilter(
                    dates.first(),
                    dates.last(),
                    stocks.stream().map(StoredTicks::symbol).collect(Collectors.toSet()));
            due = pushdown.symbols(filter.symbols()).and(pushdown.timedWithin(filter));
            if (misfiled <= 1) {
                due = due.and(pushdown.filedUnder(filter.widened((int) misfiled, (int) misfiled)));
            }
        }
        return new TickShuffle(layout, stockDaysWithTies).readers(ticks(due), days);
    }

    @Override
    public List<String> warnings() {
        return stockDaysWithTies.isZero()
                ? List.of()
                : List.of("warning: " + name()
                        + " has rows that share a timestamp, and no seq that gives their order. They were taken"
                        + " in an arbitrary fixed order, which can change the estimates:"
                        + " add a column seq, or name it in lake.columns.seq");
    }

    /**
     * The rows that are filed under the selected dates will do if each is on its own day, and they span the windows.
     * Otherwise the column may change its date within a window, and a day more is read on each side. Empty if the
     * column is further off than that, or finds nothing.
     */
    private Optional<TableInventory> byDateColumn(TickFilter filter) {
        if (pushdown.dateColumn().isEmpty() || !filter.hasLimit()) {
            return Optional.empty();
        }
        TableInventory exact = inventory(filter, pushdown.filedUnder(filter));
        if (!exact.dates().isEmpty()
                && exact.misfiled() == 0
                && layout.zones().stream().allMatch(zone -> spansWindows(exact, filter, zone))) {
            return Optional.of(exact);
        }
        return Optional.of(inventory(filter, pushdown.filedUnder(filter.widened(1, 1))))
                .filter(wider -> !wider.dates().isEmpty() && wider.misfiled() <= 1);
    }

    private boolean spansWindows(TableInventory inventory, TickFilter filter, ZoneId zone) {
        return (filter.first().equals(LocalDate.MIN)
                        || inventory.startsBy(window.on(filter.first(), zone).start()))
                && (filter.last().equals(LocalDate.MAX)
                        || inventory.lastsUntil(window.on(filter.last(), zone).end()));
    }

    private TableInventory inventory(TickFilter filter, Column dates) {
        return TableInventory.of(
                ticks(pushdown.symbols(filter.symbols()).and(dates)),
                filter,
                Math.max(8, cluster.context().defaultParallelism()));
    }

    private JavaRDD<TableTick> ticks(Column condition) {
        return RowDecoder.decode(rows.where(condition), layout);
    }
}
