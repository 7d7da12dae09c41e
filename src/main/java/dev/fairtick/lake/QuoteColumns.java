package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Quote;
import dev.fairtick.io.text.Timestamps;
import dev.fairtick.io.text.TypedColumn;
import dev.fairtick.io.text.TypedColumns;
import java.time.ZoneId;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the fields of a quote among typed columns of any names, and reads the current row as a quote. Under the
 * conventions of trades it reads a trade, {@link Trade#asRow as a row}.
 */
public final class QuoteColumns {
    private static final double[] NO_VALUES = {};

    private final TypedColumns source;
    private final Conventions conventions;
    private final Timestamps timestamps;
    private final TypedColumn time;
    private final @Nullable TypedColumn milliseconds;
    private final @Nullable TypedColumn seq;
    private final TypedColumn[] top;
    private final @Nullable TypedColumn reference;
    private final @Nullable TypedColumn halted;
    private final DoubleSupplier[] further;
    private final @Nullable TradeColumns trades;

    /**
     * Selects the columns, and refuses a source that lacks one.
     *
     * @param furtherColumns those that the model reads beside the top of the book
     * @param date gives the date of a timestamp that is only a time of day
     */
    public QuoteColumns(
            TypedColumns source, Conventions conventions, FurtherColumns furtherColumns, Supplier<String> date) {
        this.source = source;
        this.conventions = conventions;

        ColumnMapping mapping = conventions.columns();
        List<String> names = source.names();
        time = source.column(mapping.require(Field.TIMESTAMP, names, source.place()));
        timestamps = new Timestamps(conventions.time().forColumn(time.name()), date);
        milliseconds = mapping.find(Field.MILLISECONDS, names, source.place())
                .map(source::column)
                .orElse(null);
        trades = conventions.kind() == TickKind.TRADES ? new TradeColumns(source, conventions) : null;
        if (trades != null) {
            seq = null;
            top = new TypedColumn[0];
            reference = null;
            halted = null;
            further = new DoubleSupplier[0];
            return;
        }
        seq = mapping.find(Field.SEQ, names, source.place()).map(source::column).orElse(null);
        top = mapping.fieldsOfTop(names).stream()
                .map(field -> source.column(mapping.require(field, names, source.place())))
                .toArray(TypedColumn[]::new);
        reference = names.contains(Lake.REFERENCE_PRICE) ? source.column(Lake.REFERENCE_PRICE) : null;
        halted = names.stream()
                .filter(Lake::marksHalts)
                .findFirst()
                .map(source::column)
                .orElse(null);
        further = Stream.concat(
                        furtherColumns.in(names).stream().map(column -> furtherColumn(furtherColumns, column)),
                        furtherColumns.flowIn(names).stream().map(this::unaskedFlowColumn))
                .toArray(DoubleSupplier[]::new);
    }

    /** The error for a stock-day with the books of two venues. */
    public static BadInputException mixedVenues(String first, String second) {
        return new BadInputException("the rows are of several venues (" + first + ", " + second
                + "), which are not one book: ingest them with --venue, or set"
                + " lake.columns.venue to none if they are consolidated");
    }

    /** The instant of the current row. A timestamp with no offset is on the clock of {@code zone}. */
    public long nanos(ZoneId zone) {
        long nanos = time.nanos(timestamps, zone);
        return milliseconds == null ? nanos : Timestamps.plusMillis(nanos, milliseconds.number());
    }

    String timeColumn() {
        return time.name();
    }

    Timestamps timestamps() {
        return timestamps;
    }

    /** The current row, at its instant. Without sequence numbers, all rows have 0. */
    public Quote quote(long nanos) {
        if (trades != null) {
            return trades.trade(nanos).asRow();
        }
        double[] values = further.length == 0 ? NO_VALUES : new double[further.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = further[i].getAsDouble();
        }
        return new Quote(
                nanos,
                seq == null ? 0 : seq.whole(),
                price(top[0]),
                price(top[1]),
                top.length > 2 ? top[2].number() : Double.NaN,
                top.length > 2 ? top[3].number() : Double.NaN,
                reference == null ? Double.NaN : price(reference),
                halted != null && Math.abs(halted.number()) > 0,
                values);
    }

    private double price(TypedColumn column) {
        return conventions.price(column.number());
    }

    private DoubleSupplier furtherColumn(FurtherColumns wanted, String name) {
        if (!wanted.required() && !wanted.isIn(name, source.names())) {
            return () -> Double.NaN;
        }
        return wanted.names().containsAll(OrderEvent.COLUMNS) ? flowColumn(name) : signalColumn(name);
    }

    /** A model that does not read order flow must not fail for it, so what is not understood there is no event. */
    private DoubleSupplier unaskedFlowColumn(String name) {
        TypedColumn column = source.column(name);
        if (EventLabels.isLabelled(name, OrderEvent.COLUMNS)) {
            return () -> EventLabels.numberIfAny(name, column.text());
        }
        return source.isNumeric(name) ? flowColumn(name) : () -> Double.NaN;
    }

    private DoubleSupplier signalColumn(String name) {
        if (!source.names().contains(name) || !source.isNumeric(name)) {
            throw new BadInputException(source.place() + " has no numeric column " + name + " (it has "
                    + String.join(", ", source.names()) + "): correct signals");
        }
        return source.column(name)::number;
    }

    private DoubleSupplier flowColumn(String name) {
        if (!source.names().contains(name)) {
            if (name.equals(OrderEvent.FROM_PRICE)) {
                return () -> Double.NaN;
            }
            throw new BadInputException(source.place() + " has no column " + name + ": "
                    + (OrderEvent.COLUMNS.contains(name)
                            ? OrderEvent.WHERE_FROM
                            : "each pile needs a level of the book, so lower piles, or ingest a"
                                    + " deeper file (LOBSTER, Databento MBO or MBP-10)"));
        }
        TypedColumn column = source.column(name);
        if (EventLabels.isLabelled(name, OrderEvent.COLUMNS)) {
            return () -> EventLabels.number(name, column.text());
        }
        return name.contains("price") ? () -> price(column) : column::number;
    }
}
