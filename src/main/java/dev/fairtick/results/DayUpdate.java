package dev.fairtick.results;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one run has found of one day, and how that is to be merged with the stored results.
 *
 * @param fresh the new results, and the fingerprints of all the stocks that they rest on, refitted or not
 * @param baskets the members of each basket that was asked for by name. Pairs that have left one are dropped
 * @param withPrices the symbols that have efficient prices
 * @param keepOnly the symbols whose stored results may stay; null for all
 */
public record DayUpdate(
        String model,
        String runId,
        StoredDay fresh,
        Map<String, List<String>> baskets,
        Set<String> withPrices,
        @Nullable Set<String> keepOnly)
        implements Serializable {
    public LocalDate date() {
        return fresh.result().date();
    }
}
