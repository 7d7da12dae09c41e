package dev.fairtick.results.table;

import dev.fairtick.io.parquet.ParquetColumn;
import dev.fairtick.io.parquet.ParquetField;
import dev.fairtick.io.parquet.ParquetSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A row of one result table. A column that has not been set is null, and one that the table lacks is an error. */
public final class ResultRow {
    private final Table table;
    private final @Nullable Object[] values;

    public ResultRow(Table table) {
        this.table = table;
        values = new Object[table.fields().size()];
    }

    /** The first rows that pass, of a file of this table. Columns that an earlier format lacked are null. */
    public static List<ResultRow> read(Table table, ParquetSource file, RowFilter filter, int limit) {
        List<String> names = file.names();
        List<ParquetField> fields = table.fields();
        @Nullable
        ParquetColumn[] stored = fields.stream()
                .map(field -> names.contains(field.name()) ? file.column(field.name()) : null)
                .toArray(ParquetColumn[]::new);
        BooleanSupplier passes = filter.on(table, file);
        List<ResultRow> rows = new ArrayList<>();
        while (rows.size() < limit && file.next()) {
            if (!passes.getAsBoolean()) {
                continue;
            }
            ResultRow row = new ResultRow(table);
            Arrays.setAll(row.values, place -> valueOf(fields.get(place), stored[place]));
            rows.add(row);
        }
        return rows;
    }

    public Table table() {
        return table;
    }

    /** Sets a value and returns this row. NaN is stored as null. */
    public <T> ResultRow set(Column<T> column, @Nullable T value) {
        values[table.placeOf(column)] = nullIfNaN(value);
        return this;
    }

    public <T> @Nullable T get(Column<T> column) {
        return column.type().cast(values[table.placeOf(column)]);
    }

    /** The column's text; empty if it is null. */
    public String text(Column<String> column) {
        return Objects.requireNonNullElse(get(column), "");
    }

    /** The values in the order of {@link Table#fields()}. */
    public @Nullable Object[] values() {
        return values.clone();
    }

    /** The values that are not null, by the names of their columns. */
    public Map<String, Object> byName() {
        Map<String, Object> named = new TreeMap<>();
        for (int place = 0; place < values.length; place++) {
            Object value = values[place];
            if (value != null) {
                named.put(table.fields().get(place).name(), value);
            }
        }
        return named;
    }

    /** The column's number; NaN if it is null. */
    double number(Column<Double> column) {
        return Objects.requireNonNullElse(get(column), Double.NaN);
    }

    /** The column's count; 0 if it is null. */
    long count(Column<Long> column) {
        return Objects.requireNonNullElse(get(column), 0L);
    }

    /** Sets the column to the name of a constant, in lower case. */
    ResultRow setLabel(Column<String> column, Enum<?> constant) {
        return set(column, constant.name().toLowerCase(Locale.ROOT));
    }

    /** The constant that {@link #setLabel} wrote, or another if the column is null. */
    <E extends Enum<E>> E label(Column<String> column, E otherwise) {
        String label = get(column);
        return label == null ? otherwise : Enum.valueOf(otherwise.getDeclaringClass(), label.toUpperCase(Locale.ROOT));
    }

    /** Sets the column to a text, or to null if that is empty. */
    ResultRow setUnlessEmpty(Column<String> column, String text) {
        return set(column, text.isEmpty() ? null : text);
    }

    private static @Nullable Object nullIfNaN(@Nullable Object value) {
        return value instanceof Double number && number.isNaN() ? null : value;
    }

    /** Another program may have compacted the table, and stored a number in another type. */
    private static @Nullable Object valueOf(ParquetField field, @Nullable ParquetColumn stored) {
        if (stored == null || stored.isNull()) {
            return null;
        }
        return switch (field.kind()) {
            case STRING -> stored.text();
            case DOUBLE -> nullIfNaN(stored.number());
            case BIGINT -> stored.whole();
            case DATE, TIMESTAMP -> stored.stored();
        };
    }
}
