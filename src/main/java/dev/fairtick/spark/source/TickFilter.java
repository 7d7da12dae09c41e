package dev.fairtick.spark.source;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Set;

/**
 * The ticks of some symbols, on the calendar days from one to another on their exchange's clock.
 *
 * @param first {@link LocalDate#MIN} for no limit
 * @param last {@link LocalDate#MAX} for no limit
 * @param symbols empty for all
 */
public record TickFilter(LocalDate first, LocalDate last, Set<String> symbols) implements Serializable {
    public TickFilter {
        symbols = Set.copyOf(symbols);
    }

    public boolean hasDate(LocalDate date) {
        return !date.isBefore(first) && !date.isAfter(last);
    }

    public boolean hasSymbol(String symbol) {
        return symbols.isEmpty() || symbols.contains(symbol);
    }

    /** This filter with more days at each end that has a limit. */
    public TickFilter widened(int daysBefore, int daysAfter) {
        return new TickFilter(
                first.equals(LocalDate.MIN) ? first : first.minusDays(daysBefore),
                last.equals(LocalDate.MAX) ? last : last.plusDays(daysAfter),
                symbols);
    }

    /** Whether either end of the days has a limit. */
    boolean hasLimit() {
        return !first.equals(LocalDate.MIN) || !last.equals(LocalDate.MAX);
    }
}
