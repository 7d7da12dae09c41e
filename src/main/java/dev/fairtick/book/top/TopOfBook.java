package dev.fairtick.book.top;

import java.io.Serializable;
import java.util.List;

/**
 * What a day shows at the top of its book, beside the rates of its events.
 *
 * @param facts none for the signal model
 * @param marks none unless the model is the best-quote one
 */
public record TopOfBook(MarketFacts facts, List<Mark> marks) implements Serializable {
    public static final TopOfBook NONE = new TopOfBook(MarketFacts.NONE, List.of());

    public TopOfBook {
        marks = List.copyOf(marks);
    }
}
