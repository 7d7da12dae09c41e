package dev.fairtick.report;

import dev.fairtick.BadInputException;
import dev.fairtick.lake.Lake;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a report is of.
 *
 * @param symbols empty for all
 * @param lake the simulated lake that has the true efficient prices, if they are to be drawn
 */
public record Scope(
        LocalDate from,
        LocalDate to,
        Set<String> symbols,
        @Nullable Lake lake) {
    public Scope {
        if (from.isAfter(to)) {
            throw new BadInputException("--from " + from + " is after --to " + to + ": swap them");
        }
    }

    boolean has(LocalDate date) {
        return !date.isBefore(from) && !date.isAfter(to);
    }

    boolean hasAll(Collection<String> some) {
        return symbols.isEmpty() || symbols.containsAll(some);
    }

    boolean isEverything() {
        return symbols.isEmpty() && from.equals(LocalDate.MIN) && to.equals(LocalDate.MAX);
    }

    /** Such as "of AIG, IBM from 2013-10-08"; empty for everything. */
    String words() {
        return ((symbols.isEmpty() ? "" : "of " + String.join(", ", symbols))
                        + (from.equals(LocalDate.MIN) ? "" : " from " + from)
                        + (to.equals(LocalDate.MAX) ? "" : " up to " + to))
                .strip();
    }
}
