package dev.fairtick.io.text;

import java.util.List;

/** The columns of typed rows, by name. Only those that have been asked for are read. */
public interface TypedColumns {
    List<String> names();

    /** Whether one of {@link #names()} holds numbers or booleans. */
    boolean isNumeric(String name);

    /** Selects one of {@link #names()}, before the first row is read. */
    TypedColumn column(String name);

    /** The file or table, and the current row if that is known, for messages. */
    String place();
}
