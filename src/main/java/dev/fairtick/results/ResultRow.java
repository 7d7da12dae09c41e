package dev.fairtick.results;

import dev.fairtick.io.parquet.ParquetColumn;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A row of a result table. A column that has not been given is null. */
public final class ResultRow implements Serializable {
    private static final long serialVersionUID = 1;

    private final TreeMap<String, Object> values = new TreeMap<>();

    /** The current row of these columns. */
    static ResultRow of(List<ParquetColumn> columns) {
        ResultRow row = new ResultRow();
        columns.stream()
                .filter(column -> !column.isNull())
                .forEach(column -> row.values.put(column.name(), column.stored()));
        return row;
    }

    /** A copy with one more value: a string, a date, a whole number or a double. Null and NaN both mean none. */
    public ResultRow with(String column, @Nullable Object value) {
        ResultRow copy = new ResultRow();
        copy.values.putAll(values);
        if (value == null || value.equals(Double.NaN)) {
            copy.values.remove(column);
        } else {
            copy.values.put(column, value);
        }
        return copy;
    }

    public @Nullable Object get(String column) {
        return values.get(column);
    }

    /** The column's text, empty if it is null. */
    public String text(String column) {
        return values.getOrDefault(column, "").toString();
    }

    /** The column's number, NaN if it is null. */
    public double number(String column) {
        return values.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** The columns that are not null. */
    public Set<String> columns() {
        return Collections.unmodifiableSet(values.keySet());
    }
}
