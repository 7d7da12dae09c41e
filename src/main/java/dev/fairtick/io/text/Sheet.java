package dev.fairtick.io.text;

import java.io.Closeable;
import java.time.ZoneId;
import java.util.List;

/** A file seen as rows under named columns. Values are those of the current row, by the column's place in the names. */
public interface Sheet extends Closeable {
    List<String> names();

    /** Whether a column seems to hold numbers. */
    boolean isNumeric(int column);

    /** Says, before the first row, that a column will be read. */
    void select(int column);

    boolean next();

    /** The file, for messages. */
    String name();

    /** The file and the current row, for messages. */
    String place();

    String text(int column);

    /** A number that must be well formed; NaN if the field is empty. */
    double number(int column);

    /** A number, or NaN for whatever is not one. */
    double numberIfAny(int column);

    long nanos(int column, Timestamps timestamps, ZoneId zone);
}
