package dev.fairtick.results;

import dev.fairtick.BadInputException;
import dev.fairtick.book.FlowLaws;
import dev.fairtick.book.QueueModel;
import dev.fairtick.calibration.BasketMatrix;
import dev.fairtick.calibration.DataSummary;
import dev.fairtick.calibration.DayResult;
import dev.fairtick.calibration.Outcome;
import dev.fairtick.calibration.PairResult;
import dev.fairtick.calibration.StockResult;
import dev.fairtick.calibration.SymbolPair;
import dev.fairtick.estimation.Status;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.model.Correlations;
import dev.fairtick.model.Term;
import dev.fairtick.results.table.Table;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A day of queue-reactive fits, read back from the result tables as stocks that can be simulated. */
public final class FittedDay {
    private final DayResult day;
    private final Map<String, StockResult> stocks = new TreeMap<>();
    private final String place;

    private FittedDay(DayResult day, String place) {
        this.day = day;
        this.place = place;
        day.stocks().forEach(stock -> stocks.put(stock.symbol(), stock));
    }

    /** Reads the fits of a date, or the latest if none is given. */
    public static FittedDay read(Results results, Optional<LocalDate> date) throws IOException {
        List<LocalDate> dates = results.dates(QueueModel.NAME);
        if (dates.isEmpty() || !date.map(dates::contains).orElse(true)) {
            throw new BadInputException(Storage.show(results.root()) + " has no queue-reactive fit"
                    + date.map(day -> " on " + day).orElse("")
                    + ": check --results and --date, or run calibrate --model queue-reactive");
        }
        LocalDate chosen = date.orElse(dates.get(dates.size() - 1));
        return new FittedDay(
                results.readDay(QueueModel.NAME, chosen, List.of(Table.LAWS, Table.CORRELATIONS)),
                " on " + chosen + " in " + Storage.show(results.root()));
    }

    public List<String> symbols() {
        return List.copyOf(stocks.keySet());
    }

    /** A stock with its fitted rates and the day's laws. It opens at the day's opening price. */
    public BookStock stock(String symbol, Consumer<String> warnings) {
        StockResult stored = stocks.get(symbol);
        if (stored == null) {
            throw new BadInputException("there is no fit of " + symbol + place + ": check --symbols, which may be "
                    + String.join(",", stocks.keySet()));
        }
        DataSummary data = stored.data();
        if (!(stored.outcome() instanceof Outcome.Fitted fitted) || data == null) {
            throw new BadInputException("the fit of " + symbol + place + " has the status "
                    + stored.fit().status().label() + " and no estimates ("
                    + stored.fit().message() + "): choose another --date");
        }
        if (stored.fit().status() != Status.OK) {
            warnings.accept("warning: the fit of " + symbol + place + " is suspect: "
                    + stored.fit().message());
        }
        Map<Term, Double> coefficients = new HashMap<>();
        IntStream.range(0, fitted.terms().size())
                .forEach(i -> coefficients.put(
                        fitted.terms().get(i), stored.fit().estimates().get(i).value()));
        QueueModel model = QueueModel.of(data.piles(), fitted.terms(), data.queueUnit());
        return new BookStock(
                symbol,
                stored.tickSize(),
                data.openingPrice() - stored.tickSize() / 2,
                model,
                coefficients,
                sizes(symbol, fitted.laws()));
    }

    /** Each pair is taken from the basket that has the most of the wanted pairs, among those that have it. */
    public Correlations correlations(List<String> symbols, Consumer<String> warnings) {
        Set<String> wanted = Set.copyOf(symbols);
        Map<SymbolPair, PairResult> byPair = new HashMap<>();
        day.baskets().stream()
                .map(basket -> basket.pairs().stream()
                        .filter(pair -> pair.fit().hasEstimates()
                                && wanted.containsAll(pair.pair().symbols()))
                        .toList())
                .sorted(Comparator.comparingInt(List::size))
                .forEachOrdered(pairs -> pairs.forEach(pair -> byPair.put(pair.pair(), pair)));
        return new Correlations(symbols.size(), (i, j) -> {
                    String names = symbols.get(i) + " and " + symbols.get(j);
                    PairResult pair = byPair.get(new SymbolPair(symbols.get(i), symbols.get(j)));
                    if (pair == null) {
                        throw new BadInputException("there is no correlation of " + names + place
                                + ": calibrate them in one --basket, or set simulation.correlation");
                    }
                    if (pair.fit().status() != Status.OK) {
                        warnings.accept("warning: the correlation of " + names + " is suspect: "
                                + pair.fit().message());
                    }
                    return pair.estimate().value();
                })
                .withEigenvaluesAbove(BasketMatrix.SMALLEST_EIGENVALUE);
    }

    private BookStock.Sizes sizes(String symbol, List<FlowLaws.Mass> masses) {
        Map<String, Map<String, Map<Long, Double>>> weights = new HashMap<>();
        for (FlowLaws.Mass mass : masses) {
            if (mass.value() != Math.rint(mass.value())) {
                throw new BadInputException(symbol + place + " has sizes such as " + mass.value()
                        + ", and only whole shares can be simulated: write the lake's sizes in lots");
            }
            weights.computeIfAbsent(mass.law(), law -> new HashMap<>())
                    .computeIfAbsent(mass.event(), event -> new HashMap<>())
                    .put((long) mass.value(), mass.probability());
        }
        Function<String, Map<String, Law>> laws = law -> weights.getOrDefault(law, Map.of()).entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> Law.empirical(entry.getValue())));
        Map<Long, Double> queues =
                weights.getOrDefault(FlowLaws.QUEUE, Map.of()).get("");
        if (queues == null) {
            throw new BadInputException("the table laws has no queue sizes of " + symbol + place
                    + ": calibrate that day again with --force");
        }
        Law opening = Law.empirical(queues);
        return new BookStock.Sizes(
                opening,
                laws.apply(FlowLaws.REFILL).getOrDefault("", opening),
                laws.apply(FlowLaws.SIZE),
                laws.apply(FlowLaws.DESTINATION),
                0,
                Collections.max(queues.keySet()));
    }
}
