package dev.fairtick.lake;

import dev.fairtick.book.BestQuoteModel;
import dev.fairtick.book.ModelFamily;
import dev.fairtick.book.OrderEvent;
import java.io.Serializable;
import java.util.List;

/**
 * The columns that a model reads beside the top of the book.
 *
 * @param required whether a source that lacks one is refused
 */
public record FurtherColumns(List<String> names, boolean required) implements Serializable {

    public static FurtherColumns of(ModelFamily model) {
        return new FurtherColumns(model.columns(), !(model instanceof BestQuoteModel));
    }

    /** The names that quotes from a source with these columns have values for. It ends at the last that is there. */
    public List<String> in(List<String> available) {
        int count = names.size();
        while (!required && count > 0 && !isIn(names.get(count - 1), available)) {
            count--;
        }
        return names.subList(0, count);
    }

    /** A column named like one of order flow is taken for that only if the source has both types and sides. */
    boolean isIn(String name, List<String> available) {
        return available.contains(name)
                && (!OrderEvent.COLUMNS.contains(name)
                        || available.containsAll(List.of(OrderEvent.TYPE, OrderEvent.SIDE)));
    }
}
