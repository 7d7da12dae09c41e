package dev.fairtick.spark.source;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Instruments;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.io.text.TypedColumn;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.QuoteColumns;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Turns a table's rows into ticks, with the parsers that read a lake. A bad value fails only its own stock-day, as long
 * as the row shows which that is. It serves one thread.
 */
final class RowDecoder {
    private final TableLayout layout;
    private final SparkColumns columns;
    private final TypedColumn symbol;
    private final @Nullable TypedColumn date;
    private final @Nullable TypedColumn venue;
    private final QuoteColumns quotes;
    private final Map<String, Optional<ZoneId>> zones = new HashMap<>();
    private String lastDateText = "";
    private @Nullable LocalDate lastDate;

    private RowDecoder(TableLayout layout) {
        this.layout = layout;
        columns = new SparkColumns(layout.schema(), layout.place());
        TypedColumn day = layout.dateColumn().map(columns::column).orElse(null);
        date = day;
        quotes = new QuoteColumns(
                columns, layout.conventions(), layout.furtherColumns(), () -> day == null ? "" : day.text());
        symbol = columns.column(layout.symbolColumn());
        venue = layout.venueColumn().map(columns::column).orElse(null);
    }

    /** The columns that ticks are read from. Refuses a table that lacks one. */
    static List<String> columnsOf(TableLayout layout) {
        return new RowDecoder(layout).columns.selected();
    }

    /** The ticks of these rows, for steps that stay within a task. Only the columns that are needed are read. */
    static JavaRDD<TableTick> decode(Dataset<Row> rows, TableLayout layout) {
        Column[] needed = columnsOf(layout).stream().map(TableLayout::column).toArray(Column[]::new);
        return rows.select(needed).javaRDD().mapPartitions(partition -> {
            RowDecoder decoder = new RowDecoder(layout);
            return new Iterator<TableTick>() {
                @Override
                public boolean hasNext() {
                    return partition.hasNext();
                }

                @Override
                public TableTick next() {
                    return decoder.decode(partition.next());
                }
            };
        });
    }

    /** A date as a date column may have it: 2013-10-07 or 20131007. Null for anything else. */
    static @Nullable LocalDate parseDate(String text) {
        try {
            return LocalDate.parse(
                    text, text.length() == 8 ? DateTimeFormatter.BASIC_ISO_DATE : DateTimeFormatter.ISO_LOCAL_DATE);
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    private TableTick decode(Row row) {
        columns.moveTo(row);
        String name = withoutPadding(symbol.text());
        Optional<ZoneId> zone = zones.computeIfAbsent(name, this::zoneOf);
        LocalDate filedUnder = filedUnder();
        String place = venue == null ? "" : venue.text();
        LocalDate day = filedUnder;
        try {
            ZoneId clock = zone.orElse(ZoneOffset.UTC);
            long nanos = quotes.nanos(clock);
            day = LocalDate.ofInstant(Instant.ofEpochSecond(0, nanos), clock);
            return zone.isPresent()
                    ? new TableTick(new StockDay(name, day), filedUnder, place, quotes.quote(nanos), "")
                    : new TableTick(
                            new StockDay(name, day),
                            filedUnder,
                            place,
                            null,
                            String.valueOf(Instruments.unknownZone(name).getMessage()));
        } catch (BadInputException e) {
            String fault = layout.place() + ", in a row of " + name + ": " + e.getMessage();
            if (day == null) {
                throw new BadInputException(fault, e);
            }
            return new TableTick(new StockDay(name, day), filedUnder, place, null, fault);
        }
    }

    /** A column of type CHAR(n) pads its values with spaces, and so do some feeds. */
    private static String withoutPadding(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    private Optional<ZoneId> zoneOf(String name) {
        try {
            Lake.checkSymbol(name);
        } catch (BadInputException e) {
            String fault = name.isBlank()
                    ? "a row has no symbol: filter such rows out, or name the symbols to fit"
                    : e.getMessage();
            throw new BadInputException(layout.place() + ", in the column " + symbol.name() + ": " + fault, e);
        }
        return layout.instruments().zoneOf(name);
    }

    private @Nullable LocalDate filedUnder() {
        String text = date == null ? "" : date.text();
        if (!text.equals(lastDateText)) {
            lastDateText = text;
            lastDate = parseDate(text);
        }
        return lastDate;
    }
}
