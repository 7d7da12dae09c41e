package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.OrderKind;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Side;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The two columns of order flow that a lake has as text, and a {@link Quote} as numbers. */
public final class EventLabels {
    private static final Map<String, List<String>> BY_COLUMN = Map.of(
            OrderEvent.TYPE,
                    Arrays.stream(OrderKind.values()).map(OrderKind::label).toList(),
            OrderEvent.SIDE, Arrays.stream(Side.values()).map(Side::label).toList());

    private EventLabels() {}

    /** Whether, among these further columns, this one is text. */
    public static boolean isLabelled(String column, List<String> columns) {
        return BY_COLUMN.containsKey(column) && columns.containsAll(OrderEvent.COLUMNS);
    }

    /** NaN for empty text. */
    public static double number(String column, String label) {
        double number = numberIfAny(column, label);
        if (Double.isNaN(number) && !label.isEmpty()) {
            throw new BadInputException(column + " is '" + label + "': make it one of "
                    + String.join(", ", BY_COLUMN.get(column)) + ", or null");
        }
        return number;
    }

    /** NaN for any text that is no label. */
    static double numberIfAny(String column, String label) {
        int index = Objects.requireNonNull(BY_COLUMN.get(column)).indexOf(label.toLowerCase(Locale.ROOT));
        return index < 0 ? Double.NaN : index;
    }

    static @Nullable String label(String column, double number) {
        return Double.isNaN(number)
                ? null
                : Objects.requireNonNull(BY_COLUMN.get(column)).get((int) number);
    }
}
