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
        List<String> labels = Objects.requireNonNull(BY_COLUMN.get(column));
        int index = labels.indexOf(label.toLowerCase(Locale.ROOT));
        if (index < 0 && !label.isEmpty()) {
            throw new BadInputException(
                    column + " is '" + label + "': make it one of " + String.join(", ", labels) + ", or null");
        }
        return index < 0 ? Double.NaN : index;
    }

    static @Nullable String label(String column, double number) {
        return Double.isNaN(number)
                ? null
                : Objects.requireNonNull(BY_COLUMN.get(column)).get((int) number);
    }
}
