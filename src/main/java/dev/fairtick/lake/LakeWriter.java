package dev.fairtick.lake;

import dev.fairtick.book.Quote;
import dev.fairtick.book.trade.Trade;
import dev.fairtick.io.parquet.FormatVersion;
import dev.fairtick.io.parquet.ParquetColumn;
import dev.fairtick.io.parquet.ParquetField;
import dev.fairtick.io.parquet.ParquetSink;
import dev.fairtick.io.parquet.ParquetSource;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes one file of a lake: the new quotes or trades, and the stored ones that a {@link Replacement} keeps. */
public final class LakeWriter implements Closeable {
    /** The columns of quotes are those of format 3, so releases that know no later one can still read them. */
    private static final int FORMAT_OF_QUOTES = 3;

    private final Replacement replacement;
    private final ParquetSink sink;
    private final List<ParquetField> columns;

    /** The columns that every file of this kind has. */
    private final List<ParquetField> fixed;

    private final @Nullable ParquetSource old;
    private final List<@Nullable ParquetColumn> oldColumns = new ArrayList<>();
    private final int referenceColumn;
    private final boolean hasHalts;

    /** The prices and sizes in the old rows that were kept of the latest instant. */
    private final List<List<Double>> oldNumbers = new ArrayList<>();

    private long oldInstant;
    private boolean oldRowWaits;
    private long rows;
    private long added;

    /** Takes the names of the quotes' further columns, and then {@link Lake#REFERENCE_PRICE} to store theirs. */
    public LakeWriter(Replacement replacement, List<String> further) throws IOException {
        this.replacement = replacement;
        fixed = replacement.kind.columns();
        columns = new ArrayList<>(fixed);
        hasHalts = further.stream().anyMatch(Lake::marksHalts);
        further.forEach(name -> columns.add(new ParquetField(
                name, EventLabels.isLabelled(name, further) ? ParquetField.Kind.STRING : ParquetField.Kind.DOUBLE)));
        referenceColumn = columns.indexOf(new ParquetField(Lake.REFERENCE_PRICE, ParquetField.Kind.DOUBLE));
        old = replacement.keepsSome() ? new ParquetSource(replacement.storage, replacement.file) : null;
        if (old != null) {
            takeColumnsOf(old);
            oldRowWaits = old.next();
        }
        Map<String, String> footer = new HashMap<>(SourceSpan.footer(replacement.spans()));
        footer.put(Lake.ZONE_KEY, replacement.zone.getId());
        if (replacement.kind == TickKind.QUOTES) {
            footer.put(FormatVersion.KEY, Integer.toString(FORMAT_OF_QUOTES));
        }
        sink = new ParquetSink(replacement.storage, replacement.file, columns, footer);
    }

    /** Adds the next quote in order of time. Its sequence number becomes its place in the file. */
    public void add(Quote quote) throws IOException {
        if (isAtStoredSeam(quote.nanos())
                && oldNumbers.remove(List.of(quote.bid(), quote.ask(), quote.bidSize(), quote.askSize()))) {
            return;
        }
        startRow(quote.nanos());
        sink.setDouble(2, quote.bid());
        sink.setDouble(3, quote.ask());
        sink.setDouble(4, quote.bidSize());
        sink.setDouble(5, quote.askSize());
        int top = fixed.size();
        for (int column = top; column < columns.size(); column++) {
            double value = column - top < quote.columns().length ? quote.columns()[column - top] : Double.NaN;
            ParquetField field = columns.get(column);
            if (field.kind() == ParquetField.Kind.STRING && !Double.isNaN(value)) {
                sink.set(column, EventLabels.label(field.name(), value));
            } else {
                sink.setDouble(
                        column,
                        column == referenceColumn && !Double.isNaN(quote.reference()) ? quote.reference() : value);
            }
        }
        sink.endRow();
    }

    /** Adds the next trade in order of time. An exchange or a condition may be empty. */
    public void add(Trade trade, String exchange, String condition) throws IOException {
        if (isAtStoredSeam(trade.nanos()) && oldNumbers.remove(List.of(trade.price(), trade.size()))) {
            return;
        }
        startRow(trade.nanos());
        sink.setDouble(2, trade.price());
        sink.setDouble(3, trade.size());
        sink.set(4, trade.sign() == 0 ? null : trade.sign() > 0 ? "buy" : "sell");
        sink.set(5, exchange.isEmpty() ? null : exchange);
        sink.set(6, condition.isEmpty() ? null : condition);
        sink.endRow();
    }

    /** Puts the file in place, says what it has replaced, and returns the number of rows added. */
    public long commit(Consumer<String> warnings) throws IOException {
        passOld(Long.MAX_VALUE);
        replacement.announce(hasHalts, warnings);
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

    /** Moves on to a new row's instant, and says whether the old file may have that very row. */
    private boolean isAtStoredSeam(long nanos) throws IOException {
        passOld(nanos);
        added++;
        return old != null && oldInstant == nanos && replacement.interleaves(nanos);
    }

    private void startRow(long nanos) {
        sink.setLong(0, nanos);
        sink.setLong(1, rows++);
    }

    private void takeColumnsOf(ParquetSource source) {
        for (String name : source.names().subList(fixed.size(), source.names().size())) {
            ParquetField column = new ParquetField(
                    name, source.isNumeric(name) ? ParquetField.Kind.DOUBLE : ParquetField.Kind.STRING);
            if (columns.stream().noneMatch(other -> other.name().equals(name))) {
                columns.add(column);
            } else if (!columns.contains(column)) {
                throw replacement.refusal("has a column " + name + " of another type");
            }
        }
        columns.forEach(
                column -> oldColumns.add(source.names().contains(column.name()) ? source.column(column.name()) : null));
    }

    /** Copies or drops the old rows up to an instant. */
    private void passOld(long until) throws IOException {
        while (old != null && oldRowWaits && old.column("ts_ns").whole() <= until) {
            if (replacement.keeps(old.column("ts_ns").whole())) {
                noteOldNumbers(old);
                copyOldRow();
            }
            oldRowWaits = old.next();
        }
    }

    private void noteOldNumbers(ParquetSource source) {
        long nanos = source.column("ts_ns").whole();
        if (nanos != oldInstant) {
            oldNumbers.clear();
            oldInstant = nanos;
        }
        oldNumbers.add(fixed.stream()
                .filter(field -> field.kind() == ParquetField.Kind.DOUBLE)
                .map(field -> source.column(field.name()).number())
                .toList());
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
}
