package dev.fairtick.book;

import dev.fairtick.model.Doubt;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a stock-day's data, in words for its owner.
 *
 * @param notes what is worth knowing, and leaves a fit sound
 * @param doubts what makes a fit suspect, each under a {@link Doubt}
 * @param fault what makes a fit pointless, if anything does
 */
public record Findings(
        List<String> notes, List<String> doubts, @Nullable String fault) implements Serializable {
    public Findings {
        notes = List.copyOf(notes);
        doubts = List.copyOf(doubts);
    }
}
