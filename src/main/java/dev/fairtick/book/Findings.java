package dev.fairtick.book;

import dev.fairtick.model.Finding;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a stock-day's data, in words for its owner.
 *
 * @param fault what makes a fit pointless, if anything does
 * @param notes what is worth knowing, and leaves a fit sound
 * @param suspicions what makes a fit suspect
 */
public record Findings(@Nullable String fault, List<String> notes, List<Finding> suspicions) implements Serializable {
    public Findings {
        notes = List.copyOf(notes);
        suspicions = List.copyOf(suspicions);
    }

    /** Takes the suspicions as their messages. */
    public Findings(List<String> notes, List<String> doubts, @Nullable String fault) {
        this(fault, notes, doubts.stream().map(Finding::parse).toList());
    }

    /** The messages of the suspicions. */
    public List<String> doubts() {
        return suspicions.stream().map(Finding::message).toList();
    }
}
