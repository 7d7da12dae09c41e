package dev.fairtick.results;

import dev.fairtick.execution.impact.ImpactOptions;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;

/**
 * What a calibration asks of the tables that are pooled over days.
 *
 * @param dates those that it was asked to calibrate
 */
public record Pooling(NavigableSet<LocalDate> dates, Baskets baskets, ImpactOptions options) implements Serializable {
    /** Gives the baskets of a day that has some symbols, each with its members in order. */
    @FunctionalInterface
    public interface Baskets extends Serializable {
        Map<String, List<String>> of(Set<String> present);
    }
}
