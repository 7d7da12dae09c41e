package dev.fairtick.io.parquet;

import dev.fairtick.BadInputException;
import dev.fairtick.io.text.Numbers;
import dev.fairtick.io.text.Timestamps;
import dev.fairtick.io.text.TypedColumn;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** One column of a {@link ParquetSource} at its current row, read as what its type annotation says that it means. */
public final class ParquetColumn implements TypedColumn {
    private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

    private final ColumnDescriptor descriptor;
    private final PrimitiveTypeName type;
    private final @Nullable LogicalTypeAnnotation meaning;
    private final boolean integer;
    private @Nullable ColumnReader reader;
    private boolean absent;
    private long whole;
    private double real;
    private Binary bytes = Binary.EMPTY;

    ParquetColumn(ColumnDescriptor descriptor) {
        this.descriptor = descriptor;
        type = descriptor.getPrimitiveType().getPrimitiveTypeName();
        meaning = descriptor.getPrimitiveType().getLogicalTypeAnnotation();
        integer = (type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.INT64)
                && (meaning == null || meaning instanceof IntLogicalTypeAnnotation);
    }

    @Override
    public String name() {
        return descriptor.getPrimitiveType().getName();
    }

    @Override
    public boolean isNull() {
        return absent;
    }

    /** Whether the type is a number or a boolean. */
    boolean isNumeric() {
        return integer
                || meaning instanceof DecimalLogicalTypeAnnotation
                || switch (type) {
                    case FLOAT, DOUBLE, BOOLEAN -> true;
                    default -> false;
                };
    }

    private boolean isText() {
        return type == PrimitiveTypeName.BINARY && !isNumeric();
    }

    @Override
    public double number() {
        if (absent) {
            return Double.NaN;
        }
        if (type == PrimitiveTypeName.DOUBLE) {
            return real;
        }
        if (integer || type == PrimitiveTypeName.BOOLEAN) {
            return whole < 0 && isUnsigned() ? whole + 0x1p64 : (double) whole;
        }
        return numberOfText();
    }

    @Override
    public long whole() {
        return integer && !absent ? whole : Numbers.whole(text(), name());
    }

    @Override
    public String text() {
        if (absent) {
            return "";
        }
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            boolean small = type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.INT64;
            return new BigDecimal(
                            small ? BigInteger.valueOf(whole) : new BigInteger(bytes.getBytes()), decimal.getScale())
                    .toPlainString();
        }
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay(whole).toString();
        }
        if (meaning instanceof TimeLogicalTypeAnnotation time) {
            // Whether it is marked as UTC says nothing: pyarrow marks every time of day so.
            return LocalTime.ofNanoOfDay(whole * nanosIn(time.getUnit())).toString();
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
            return Instant.ofEpochSecond(0, Timestamps.scale(whole, nanosIn(stamp.getUnit())))
                    .toString()
                    .replace("Z", "");
        }
        if (!isNumeric() && !isText()) {
            throw new BadInputException("the column " + name() + " holds neither numbers nor text: map another column");
        }
        return switch (type) {
            case FLOAT -> Float.toString((float) real);
            case DOUBLE -> Double.isFinite(real) ? BigDecimal.valueOf(real).toPlainString() : Double.toString(real);
            case BINARY -> bytes.toStringUsingUTF8();
            default -> isUnsigned() ? Long.toUnsignedString(whole) : Long.toString(whole);
        };
    }

    @Override
    public long nanos(Timestamps timestamps, ZoneId zone) {
        checkTimestamp(type == PrimitiveTypeName.FLOAT);
        if (isCount()) {
            return nanosOf(whole, timestamps, zone);
        }
        if (type == PrimitiveTypeName.INT96) {
            ByteBuffer buffer = bytes.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
            long nanoOfDay = buffer.getLong();
            return timestamps.fromInstant(
                    Timestamps.scale(buffer.getInt() - JULIAN_DAY_OF_EPOCH, Timestamps.NANOS_PER_DAY) + nanoOfDay);
        }
        return timestamps.parse(text(), zone);
    }

    /** Whether times are stored as integers, whose order is theirs. */
    public boolean isCount() {
        return integer || meaning instanceof TimestampLogicalTypeAnnotation;
    }

    /** The instant that a stored integer stands for. */
    public long nanosOf(long count, Timestamps timestamps, ZoneId zone) {
        if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
            long nanos = Timestamps.scale(count, nanosIn(stamp.getUnit()));
            return stamp.isAdjustedToUTC() ? timestamps.fromInstant(nanos) : timestamps.fromLocal(nanos, zone);
        }
        return timestamps.parse(count, zone);
    }

    /** Whether the values are strings of 8 or 16 bytes that the file gives no meaning. */
    boolean isRawBytes() {
        int length = descriptor.getPrimitiveType().getTypeLength();
        return type == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY && meaning == null && (length == 8 || length == 16);
    }

    /** The value in NautilusTrader's fixed point: a little-endian integer, with 9 decimals in 8 bytes or 16 in 16. */
    double fixedPoint() {
        if (absent) {
            return Double.NaN;
        }
        byte[] stored = bytes.getBytes();
        byte[] reversed = new byte[stored.length];
        for (int i = 0; i < stored.length; i++) {
            reversed[i] = stored[stored.length - 1 - i];
        }
        return new BigDecimal(new BigInteger(reversed), stored.length == 8 ? 9 : 16).doubleValue();
    }

    /** The value of a column of a result table. */
    public Object stored() {
        if (integer || meaning instanceof TimestampLogicalTypeAnnotation) {
            return whole;
        }
        return meaning instanceof DateLogicalTypeAnnotation
                ? LocalDate.ofEpochDay(whole)
                : isNumeric() ? (Object) number() : text();
    }

    void attach(ColumnReadStore store) {
        reader = store.getColumnReader(descriptor);
    }

    void advance() {
        ColumnReader values = Objects.requireNonNull(reader);
        absent = values.getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel();
        if (!absent) {
            switch (type) {
                case DOUBLE -> real = values.getDouble();
                case FLOAT -> real = values.getFloat();
                case INT64 -> whole = values.getLong();
                case INT32 -> whole = isUnsigned() ? Integer.toUnsignedLong(values.getInteger()) : values.getInteger();
                case BOOLEAN -> whole = values.getBoolean() ? 1 : 0;
                default -> bytes = values.getBinary();
            }
        }
        values.consume();
    }

    private static long nanosIn(LogicalTypeAnnotation.TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> 1_000_000;
            case MICROS -> 1_000;
            case NANOS -> 1;
        };
    }

    private boolean isUnsigned() {
        return meaning instanceof IntLogicalTypeAnnotation annotation && !annotation.isSigned();
    }
}
