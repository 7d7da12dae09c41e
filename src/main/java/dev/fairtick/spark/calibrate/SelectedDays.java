package dev.fairtick.spark.calibrate;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Window;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.source.TickFilter;
import dev.fairtick.spark.source.TickSource;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The days that a selection comes to in a source of ticks. A day's stocks are listed only when it is asked for.
 *
 * <p>A single date counts if the source has any symbol on it. A date of a range counts if the source has one of the
 * selected symbols. On a date that counts, every symbol that was named is there, with no ticks if it has none.
 */
final class SelectedDays {
    /** What is asked of one date. Every member of a basket is among the stocks. */
    record Day(LocalDate date, List<StoredTicks> stocks, Map<String, List<String>> baskets) {}

    private final Selection selection;
    private final boolean overnight;
    private final TickFilter filter;
    private final RememberingListing listing;
    private boolean onlyOtherSymbols;

    private SelectedDays(Selection selection, boolean overnight, TickFilter filter, TickSource.Listing listing) {
        this.selection = selection;
        this.overnight = overnight;
        this.filter = filter;
        this.listing = new RememberingListing(listing, filter);
    }

    /** Refuses a selection that looks like a mistake, and settings under which none of it can be read. */
    static SelectedDays of(Selection selection, TickSource source, Window window) throws IOException {
        TickFilter period = selection.period().resolve(source, window, Set.copyOf(selection.symbols()), Instant.now());
        TickFilter filter = new TickFilter(
                period.first(), period.last(), selection.symbols().isEmpty() ? Set.of() : selection.named());
        boolean overnight = window.passesMidnight();
        SelectedDays days =
                new SelectedDays(selection, overnight, filter, source.list(filter.widened(0, overnight ? 1 : 0)));
        if (days.hasTicks()) {
            source.checkSettings(days.listing);
        } else {
            days.refuseMistakes(source);
            days.onlyOtherSymbols = filter.first().equals(filter.last())
                    && !filter.symbols().isEmpty()
                    && source.hasTicks(new TickFilter(filter.first(), filter.last(), Set.of()));
        }
        return days;
    }

    /** The same selection on other dates, which need not have any ticks. */
    SelectedDays between(LocalDate first, LocalDate last, TickSource source) throws IOException {
        TickFilter other = new TickFilter(first, last, filter.symbols());
        return new SelectedDays(selection, overnight, other, source.list(other.widened(0, overnight ? 1 : 0)));
    }

    /** Whether a symbol is among those asked for, on any day on which it has ticks. */
    boolean includes(String symbol) {
        return filter.symbols().isEmpty() || filter.symbols().contains(symbol);
    }

    /** The dates that may count, in order. */
    List<LocalDate> dates() {
        return onlyOtherSymbols ? List.of(filter.first()) : List.copyOf(listing.dates());
    }

    /** What is asked of one of the {@link #dates}; nothing if it turns out to have no ticks. */
    Optional<Day> on(LocalDate date) throws IOException {
        Map<String, StoredTicks> stocks = new TreeMap<>();
        listing.on(date).forEach(stock -> stocks.put(stock.symbol(), stock));
        if (stocks.isEmpty() && !onlyOtherSymbols) {
            return Optional.empty();
        }
        if (overnight) {
            listing.on(date.plusDays(1))
                    .forEach(next ->
                            stocks.computeIfPresent(next.symbol(), (symbol, evening) -> evening.followedBy(next)));
        }
        selection
                .named()
                .forEach(symbol -> stocks.putIfAbsent(symbol, new StoredTicks(new StockDay(symbol, date), List.of())));
        return Optional.of(new Day(date, List.copyOf(stocks.values()), selection.basketsOf(stocks.keySet())));
    }

    private boolean hasTicks() throws IOException {
        for (LocalDate date : listing.dates()) {
            if (!listing.on(date).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Days with no ticks may be holidays, unless they are before all ticks, or the symbols have none on any day. */
    private void refuseMistakes(TickSource source) throws IOException {
        if (!source.hasTicks(new TickFilter(LocalDate.MIN, filter.last(), Set.of()))) {
            throw source.noTicks(filter.last().equals(LocalDate.MAX) ? "" : " on the dates asked for, or before");
        }
        if (!filter.symbols().isEmpty()
                && !source.hasTicks(new TickFilter(LocalDate.MIN, LocalDate.MAX, filter.symbols()))) {
            throw new BadInputException(source.name() + " has no ticks of " + String.join(" or ", selection.named())
                    + ": check --symbols and --basket");
        }
    }

    /** Keeps the day that was listed last, which the checks and an overnight window both ask for again. */
    private static final class RememberingListing implements TickSource.Listing {
        private final TickSource.Listing listing;
        private final NavigableSet<LocalDate> dates;
        private LocalDate lastDate = LocalDate.MIN;
        private List<StoredTicks> lastStocks = List.of();

        RememberingListing(TickSource.Listing listing, TickFilter filter) {
            this.listing = listing;
            dates = new TreeSet<>(
                    listing.dates().stream().filter(filter::hasDate).toList());
        }

        @Override
        public NavigableSet<LocalDate> dates() {
            return dates;
        }

        @Override
        public List<StoredTicks> on(LocalDate date) throws IOException {
            if (!date.equals(lastDate)) {
                lastStocks = listing.on(date);
                lastDate = date;
            }
            return lastStocks;
        }
    }
}
