package dev.fairtick.spark.source;

import dev.fairtick.book.Instruments;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.Field;
import dev.fairtick.lake.FurtherColumns;
import dev.fairtick.lake.TickKind;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/**
 * Which columns of a table are read, and what they mean.
 *
 * @param place the table, for messages
 * @param furtherColumns those that the model reads beside the top of the book
 */
record TableLayout(
        StructType schema,
        String place,
        Conventions conventions,
        FurtherColumns furtherColumns,
        Instruments instruments)
        implements Serializable {
    String symbolColumn() {
        return require(Field.SYMBOL);
    }

    String timeColumn() {
        return require(Field.TIMESTAMP);
    }

    /** A column that names each row's day. It need not be the exchange's day, so it serves only to read less. */
    Optional<String> dateColumn() {
        return find(Field.DATE).filter(name -> !name.equals(timeColumn()));
    }

    Optional<String> venueColumn() {
        return conventions.kind() == TickKind.QUOTES ? find(Field.VENUE) : Optional.empty();
    }

    /** The number of further values that each quote has. */
    int width() {
        List<String> names = List.of(schema.fieldNames());
        return conventions.kind() == TickKind.TRADES
                ? 0
                : furtherColumns.in(names).size() + furtherColumns.flowIn(names).size();
    }

    DataType typeOf(String name) {
        return schema.apply(name).dataType();
    }

    /** Every zone that the settings give. */
    List<ZoneId> zones() {
        return Stream.concat(Stream.ofNullable(instruments.zone()), instruments.zones().values().stream())
                .distinct()
                .toList();
    }

    /** A column by its name as it stands, which may have dots or spaces. */
    static Column column(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    private String require(Field field) {
        return conventions.columns().require(field, List.of(schema.fieldNames()), place);
    }

    private Optional<String> find(Field field) {
        return conventions.columns().find(field, List.of(schema.fieldNames()), place);
    }
}
