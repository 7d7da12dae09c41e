package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.store.Lake;
import dev.fairtick.store.StockDay;
import dev.fairtick.store.Storage;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Which stock-days and pairs a calibration is asked for.
 *
 * @param symbols empty for all of the lake's
 * @param baskets members by name; if there is none, a day's few symbols form one
 */
public record Selection(LocalDate from, LocalDate to, List<String> symbols, Map<String, List<String>> baskets) {
    /** The name of the basket that a day's symbols form when none is named. */
    public static final String DEFAULT_BASKET = "default";

    /** The most stocks of a named basket. */
    public static final int MAX_BASKET = 500;

    private static final int MAX_DEFAULT_BASKET = 10;

    /** The work of one date. Members of baskets are in order, and all are among the stocks. */
    record Day(LocalDate date, List<StockDay> stocks, Map<String, List<String>> baskets) {}

    public Selection {
        if (from.isAfter(to)) {
            throw new BadInputException("--from " + from + " is after --to " + to + ": swap them");
        }
        baskets.forEach((name, members) -> {
            if (Set.copyOf(members).size() != members.size() || members.size() < 2 || members.size() > MAX_BASKET) {
                throw new BadInputException("the basket " + name + " needs 2 to " + MAX_BASKET
                        + " different symbols, as in --basket AIG,IBM");
            }
        });
        symbols = List.copyOf(symbols);
        baskets = Map.copyOf(baskets);
    }

    /**
     * The days to fit, in order. A symbol asked for by name is there on every day, with no files if the lake lacks it.
     */
    List<Day> days(Lake lake, Consumer<String> warnings) throws IOException {
        Set<String> named = new TreeSet<>(symbols);
        baskets.values().forEach(named::addAll);
        List<StockDay> found = lake.list(
                symbol -> symbols.isEmpty() || named.contains(symbol),
                date -> !date.isBefore(from) && !date.isAfter(to));
        String dates = from.equals(LocalDate.MIN) && to.equals(LocalDate.MAX) ? "" : " on the dates asked for";
        for (String symbol : named) {
            if (found.stream().noneMatch(stock -> stock.symbol().equals(symbol))
                    && (found.isEmpty()
                            || lake.list(symbol::equals, date -> true).isEmpty())) {
                throw new BadInputException(Storage.show(lake.root()) + " has no ticks of " + symbol + dates
                        + ": check --symbols and --basket");
            }
        }
        if (found.isEmpty()) {
            throw new BadInputException(Storage.show(lake.root()) + " has no folder like symbol=AIG/date=2013-10-07"
                    + dates + ": check --input and the dates, or run ingest");
        }
        List<Day> days = new ArrayList<>();
        found.stream()
                .collect(Collectors.groupingBy(StockDay::date, TreeMap::new, Collectors.toList()))
                .forEach((date, present) -> {
                    Map<String, StockDay> stocks = new TreeMap<>();
                    named.forEach(symbol -> stocks.put(symbol, new StockDay(symbol, date, List.of())));
                    present.forEach(stock -> stocks.put(stock.symbol(), stock));
                    days.add(new Day(date, List.copyOf(stocks.values()), basketsOf(stocks.keySet())));
                });
        if (baskets.isEmpty() && days.stream().anyMatch(day -> day.stocks().size() > MAX_DEFAULT_BASKET)) {
            warnings.accept("warning: no correlations on days with more than " + MAX_DEFAULT_BASKET
                    + " symbols: name baskets with --basket A,B");
        }
        return days;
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
