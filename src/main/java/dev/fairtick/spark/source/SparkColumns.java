package dev.fairtick.spark.source;

import dev.fairtick.BadInputException;
import dev.fairtick.io.text.Numbers;
import dev.fairtick.io.text.Timestamps;
import dev.fairtick.io.text.TypedColumn;
import dev.fairtick.io.text.TypedColumns;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of Spark's rows. Rows must have just the columns that were selected, in the order of selection. */
final class SparkColumns implements TypedColumns {
    private final StructType schema;
    private final String place;
    private final Map<String, TypedColumn> selected = new LinkedHashMap<>();
    private Row row = RowFactory.create();

    SparkColumns(StructType schema, String place) {
        this.schema = schema;
        this.place = place;
    }

    void moveTo(Row next) {
        row = next;
    }

    List<String> selected() {
        return List.copyOf(selected.keySet());
    }

    @Override
    public List<String> names() {
        return List.of(schema.fieldNames());
    }

    @Override
    public boolean isNumeric(String name) {
        DataType type = schema.apply(name).dataType();
        return type instanceof NumericType || type instanceof BooleanType;
    }

    @Override
    public TypedColumn column(String name) {
        if (Collections.frequency(names(), name) > 1) {
            throw new BadInputException(place + " has two columns named " + name + ": drop or rename one");
        }
        DataType type = schema.apply(name).dataType();
        if (type instanceof StructType || type instanceof ArrayType || type instanceof MapType) {
            throw new BadInputException(place + " has nested values in " + name + ": select the one that is meant");
        }
        int index = selected.size();
        return selected.computeIfAbsent(name, key -> new Values(name, index));
    }

    @Override
    public String place() {
        return place;
    }

    /** Goes by each value's class, which for dates and timestamps depends on the session's settings. */
    private final class Values implements TypedColumn {
        private final String name;
        private final int index;

        Values(String name, int index) {
            this.name = name;
            this.index = index;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public boolean isNull() {
            return row.isNullAt(index);
        }

        @Override
        public double number() {
            Object value = row.get(index);
            if (value instanceof Boolean truth) {
                return truth ? 1 : 0;
            }
            return value instanceof Double || isInteger(value) ? ((Number) value).doubleValue() : numberOfText();
        }

        @Override
        public long whole() {
            Object value = row.get(index);
            return isInteger(value) ? ((Number) value).longValue() : Numbers.whole(text(), name);
        }

        @Override
        public String text() {
            Object value = row.get(index);
            if (value instanceof Double number && Double.isFinite(number)) {
                return BigDecimal.valueOf(number).toPlainString();
            }
            if (value instanceof byte[] bytes) {
                return new String(bytes, StandardCharsets.UTF_8);
            }
            return value instanceof BigDecimal decimal ? decimal.toPlainString() : Objects.toString(value, "");
        }

        @Override
        public long nanos(Timestamps timestamps, ZoneId zone) {
            Object value = row.get(index);
            checkTimestamp(value instanceof Float);
            if (value instanceof Timestamp stamp) {
                return nanosOf(stamp.toInstant());
            }
            if (value instanceof Instant instant) {
                return nanosOf(instant);
            }
            if (value instanceof LocalDateTime local) {
                return timestamps.fromLocal(nanosOf(local.toInstant(ZoneOffset.UTC)), zone);
            }
            return isInteger(value)
                    ? timestamps.parse(((Number) value).longValue(), zone)
                    : timestamps.parse(text(), zone);
        }
    }

    private static boolean isInteger(@Nullable Object value) {
        return value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte;
    }

    private static long nanosOf(Instant instant) {
        return Timestamps.scale(instant.getEpochSecond(), 1_000_000_000) + instant.getNano();
    }
}
