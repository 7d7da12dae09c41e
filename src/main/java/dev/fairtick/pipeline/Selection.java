package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.StoredTicks;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which stock-days and pairs a calibration is asked for.
 *
 * @param symbols empty for all of the lake's
 * @param baskets members by name; if there is none, a day's few symbols form one
 */
public record Selection(Period period, List<String> symbols, Map<String, List<String>> baskets) {
    /** The name of the basket that a day's symbols form when none is named. */
    public static final String DEFAULT_BASKET = "default";

    /** The most stocks of a named basket. */
    public static final int MAX_BASKET = 500;

    private static final int MAX_DEFAULT_BASKET = 10;

    /** What is asked of one date. Members of baskets are in order, and all are among the stocks. */
    record Day(LocalDate date, List<StoredTicks> stocks, Map<String, List<String>> baskets) {}

    public Selection {
        baskets.forEach((name, members) -> {
            if (Set.copyOf(members).size() != members.size() || members.size() < 2 || members.size() > MAX_BASKET) {
                throw new BadInputException("the basket " + (name.length() > 60 ? name.substring(0, 60) + "..." : name)
                        + " needs 2 to " + MAX_BASKET + " different symbols, as in --basket AIG,IBM");
            }
        });
        symbols = List.copyOf(symbols);
        baskets = Map.copyOf(baskets);
    }

    /**
     * The days to fit, in order; none on a holiday. A symbol asked for by name is there on each, with no files if the
     * lake lacks it. A single date counts if the lake has any symbol on it; a date of a range, only if it has one of
     * those named.
     */
    List<Day> days(Lake lake, StockReader reader, Consumer<String> warnings) throws IOException {
        Period.Range range = period.resolve(lake, reader, symbols, Instant.now());
        Set<String> named = new TreeSet<>(symbols);
        baskets.values().forEach(named::addAll);
        boolean overnight = reader.calibration().window().passesMidnight();
        boolean oneDay = range.first().equals(range.last());
        Map<LocalDate, List<StoredTicks>> found = lake
                .list(
                        symbol -> oneDay || symbols.isEmpty() || named.contains(symbol),
                        date -> range.contains(date) || (overnight && range.contains(date.minusDays(1))))
                .stream()
                .collect(Collectors.groupingBy(StoredTicks::date, TreeMap::new, Collectors.toList()));
        List<Day> days = new ArrayList<>();
        found.forEach((date, present) -> {
            Map<String, StoredTicks> stocks = new TreeMap<>();
            named.forEach(symbol -> stocks.put(symbol, new StoredTicks(symbol, date, List.of())));
            present.stream()
                    .filter(stock -> symbols.isEmpty() || named.contains(stock.symbol()))
                    .forEach(stock -> stocks.put(
                            stock.symbol(),
                            overnight ? withMorning(stock, found.getOrDefault(date.plusDays(1), List.of())) : stock));
            if (range.contains(date)) {
                days.add(new Day(date, List.copyOf(stocks.values()), basketsOf(stocks.keySet())));
            }
        });
        if (days.stream()
                .flatMap(day -> day.stocks().stream())
                .allMatch(stock -> stock.files().isEmpty())) {
            refuseMistakes(lake, range, named);
        }
        if (baskets.isEmpty() && days.stream().anyMatch(day -> day.stocks().size() > MAX_DEFAULT_BASKET)) {
            warnings.accept("warning: no correlations on days with more than " + MAX_DEFAULT_BASKET
                    + " symbols: name baskets with --basket A,B");
        }
        return days;
    }

    /**
     * Days with no ticks may be holidays, unless they are before all that the lake has, or it knows none of the
     * symbols.
     */
    private void refuseMistakes(Lake lake, Period.Range range, Set<String> named) throws IOException {
        if (lake.list(symbol -> true, date -> !date.isAfter(range.last())).isEmpty()) {
            throw Period.noDays(lake, range.last().equals(LocalDate.MAX) ? "" : " on the dates asked for, or before");
        }
        if (!symbols.isEmpty() && lake.list(named::contains, date -> true).isEmpty()) {
            throw new BadInputException(Storage.show(lake.root()) + " has no ticks of " + String.join(" or ", named)
                    + ": check --symbols and --basket");
        }
    }

    private static StoredTicks withMorning(StoredTicks stock, List<StoredTicks> nextDay) {
        return new StoredTicks(
                stock.symbol(),
                stock.date(),
                Stream.concat(
                                Stream.of(stock),
                                nextDay.stream().filter(next -> next.symbol().equals(stock.symbol())))
                        .flatMap(day -> day.files().stream())
                        .toList());
    }

    private Map<String, List<String>> basketsOf(Set<String> stocks) {
        Map<String, List<String>> sorted = new TreeMap<>();
        baskets.forEach(
                (name, members) -> sorted.put(name, members.stream().sorted().toList()));
        if (baskets.isEmpty() && stocks.size() > 1 && stocks.size() <= MAX_DEFAULT_BASKET) {
            sorted.put(DEFAULT_BASKET, List.copyOf(stocks));
        }
        return sorted;
    }
}
