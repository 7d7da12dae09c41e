package dev.fairtick.spark.source;

import dev.fairtick.io.text.Timestamps;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * Conditions on a table's own columns, in forms that Spark hands to the table's reader, which can then skip partitions
 * and files. They only save work: the rows that pass are filtered again by what they say.
 */
record Pushdown(TableLayout layout) {
    private static final Column ALL = functions.lit(true);
    private static final int MAX_RANGES = 50;
    private static final List<Long> UNITS = List.of(1_000_000_000L, 1_000_000L, 1_000L, 1L);

    /** Counts since the epoch that come to these years can mean nothing else. See {@link Timestamps}. */
    private static final Instant EARLIEST = Instant.parse("1980-01-01T00:00:00Z");

    private static final Instant LATEST = Instant.parse("2261-01-01T00:00:00Z");

    /** The rows of these symbols, which may be padded with spaces. */
    Column symbols(Set<String> symbols) {
        if (symbols.isEmpty()) {
            return ALL;
        }
        Column column = TableLayout.column(layout.symbolColumn());
        List<String> sorted = symbols.stream().sorted().toList();
        Column named = functions.rtrim(column.cast("string")).isin(sorted.toArray());
        if (!(layout.typeOf(layout.symbolColumn()) instanceof StringType) || sorted.size() > MAX_RANGES) {
            return named;
        }
        // Readers cannot trim, but they can compare. A padded symbol sorts before the symbol with "!" after it.
        return named.and(sorted.stream()
                .map(symbol -> column.geq(symbol).and(column.lt(symbol + "!")))
                .reduce(Column::or)
                .orElseThrow());
    }

    /** The date column, if it is of a type whose order is that of its dates. */
    Optional<Column> dateColumn() {
        return layout.dateColumn()
                .filter(name -> layout.typeOf(name) instanceof DateType
                        || layout.typeOf(name) instanceof StringType
                        || isInteger(layout.typeOf(name)))
                .map(TableLayout::column);
    }

    /** The rows that the date column files under these days. */
    Column filedUnder(TickFilter days) {
        if (dateColumn().isEmpty() || !days.hasLimit()) {
            return ALL;
        }
        Column column = dateColumn().orElseThrow();
        DataType type = layout.typeOf(layout.dateColumn().orElseThrow());
        LocalDate first = clamp(days.first());
        LocalDate last = clamp(days.last());
        String firstDigits = first.format(DateTimeFormatter.BASIC_ISO_DATE);
        String lastDigits = last.format(DateTimeFormatter.BASIC_ISO_DATE);
        Column within;
        if (type instanceof DateType) {
            within = column.between(first, last);
        } else if (isInteger(type)) {
            within = column.between(Integer.valueOf(firstDigits), Integer.valueOf(lastDigits));
        } else {
            within = column.between(first.toString(), last.toString()).or(column.between(firstDigits, lastDigits));
        }
        return within.or(column.isNull());
    }

    /** The rows whose timestamps may be on these days. A timestamp that is text has no order, so all of those pass. */
    Column timedWithin(TickFilter days) {
        if (!days.hasLimit()) {
            return ALL;
        }
        Column column = TableLayout.column(layout.timeColumn());
        DataType type = layout.typeOf(layout.timeColumn());
        LocalDateTime start = clamp(days.first()).atStartOfDay();
        LocalDateTime end = clamp(days.last()).plusDays(1).atStartOfDay();
        Instant from = Collections.min(layout.zones().stream()
                .map(zone -> start.atZone(zone).toInstant())
                .toList());
        Instant until = Collections.max(layout.zones().stream()
                .map(zone -> end.atZone(zone).toInstant())
                .toList());
        Column within = ALL;
        if (type instanceof TimestampType) {
            within = column.geq(from).and(column.lt(until));
        } else if (type instanceof TimestampNTZType) {
            // The column may be on a clock of its own, which is within two days of the exchange's.
            int margin =
                    layout.conventions().time().forColumn(layout.timeColumn()).zone() == null ? 0 : 2;
            within = column.geq(start.minusDays(margin)).and(column.lt(end.plusDays(margin)));
        } else if (type instanceof LongType
                && layout.conventions().time().pattern().isEmpty()) {
            within = countsWithin(column, from, until);
        }
        return within.or(column.isNull());
    }

    /**
     * The unit of a count may not be known. So for each unit that it could have, this leaves out the counts that would
     * be before or after the span. A number that is no count since the epoch, such as a time of day, always passes.
     */
    private Column countsWithin(Column column, Instant from, Instant until) {
        long given = layout.conventions().time().unit();
        Column within = ALL;
        for (long unit : given == 0 ? UNITS : List.of(given)) {
            ToLongFunction<Instant> count = instant -> instant.getEpochSecond() * (1_000_000_000L / unit);
            within = within.and(column.lt(count.applyAsLong(EARLIEST))
                    .or(column.geq(count.applyAsLong(LATEST)))
                    .or(column.geq(count.applyAsLong(from)).and(column.lt(count.applyAsLong(until)))));
        }
        return within;
    }

    /** No tick is outside these years, whose instants fit in 64 bits of nanoseconds. */
    private static LocalDate clamp(LocalDate date) {
        return Collections.min(
                List.of(LocalDate.of(2261, 12, 1), Collections.max(List.of(LocalDate.of(1700, 1, 1), date))));
    }

    private static boolean isInteger(DataType type) {
        return type instanceof IntegerType || type instanceof LongType;
    }
}
