package dev.fairtick.lake;

import dev.fairtick.book.Quote;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one stock-day of a lake as one file: the new quotes, and the stored ones that a {@link Replacement} keeps. */
public final class LakeWriter implements Closeable {
    private static final int TOP_COLUMNS = Lake.COLUMNS.size();

    private final Replacement replacement;
    private final ParquetSink sink;
    private final List<ParquetField> columns = new ArrayList<>(Lake.COLUMNS);
    private final @Nullable ParquetSource old;
    private final List<@Nullable ParquetColumn> oldColumns = new ArrayList<>();
    private final int referenceColumn;
    private final boolean hasHalts;

    /** The tops of the book in the old rows that were kept of the latest instant. */
    private final List<List<Double>> oldTops = new ArrayList<>();

    private long oldInstant;
    private boolean oldRowWaits;
    private long rows;
    private long added;

    /** Takes the names of the quotes' further columns, and then {@link Lake#REFERENCE_PRICE} to store theirs. */
    public LakeWriter(Replacement replacement, List<String> further) throws IOException {
        this.replacement = replacement;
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
        sink = new ParquetSink(replacement.storage, replacement.file, columns, footer);
    }

    /** Adds the next quote in order of time. Its sequence number becomes its place in the file. */
    public void add(Quote quote) throws IOException {
        passOld(quote.nanos());
        added++;
        if (old != null
                && oldInstant == quote.nanos()
                && replacement.interleaves(oldInstant)
                && oldTops.remove(List.of(quote.bid(), quote.ask(), quote.bidSize(), quote.askSize()))) {
            return;
        }
        sink.setLong(0, quote.nanos());
        sink.setLong(1, rows++);
        sink.setDouble(2, quote.bid());
        sink.setDouble(3, quote.ask());
        sink.setDouble(4, quote.bidSize());
        sink.setDouble(5, quote.askSize());
        for (int column = TOP_COLUMNS; column < columns.size(); column++) {
            double value =
                    column - TOP_COLUMNS < quote.columns().length ? quote.columns()[column - TOP_COLUMNS] : Double.NaN;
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

    /** Puts the file in place, says what it has replaced, and returns the number of quotes added. */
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

    private void takeColumnsOf(ParquetSource source) {
        for (String name :
                source.names().subList(Lake.COLUMNS.size(), source.names().size())) {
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
                noteOldTop(old);
                copyOldRow();
            }
            oldRowWaits = old.next();
        }
    }

    private void noteOldTop(ParquetSource source) {
        long nanos = source.column("ts_ns").whole();
        if (nanos != oldInstant) {
            oldTops.clear();
            oldInstant = nanos;
        }
        oldTops.add(Stream.of("bid_price", "ask_price", "bid_size", "ask_size")
                .map(name -> source.column(name).number())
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
