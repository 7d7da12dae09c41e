package dev.fairtick.store;

import java.io.Serializable;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A row of a result table. A column that has not been given is null. */
public final class ResultRow implements Serializable {
    private static final long serialVersionUID = 1;

    private final TreeMap<String, Object> values = new TreeMap<>();

    /** A copy with one more value: a string, a whole number or a double. Null and NaN both mean none. */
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

    Set<String> columns() {
        return values.keySet();
    }
}
