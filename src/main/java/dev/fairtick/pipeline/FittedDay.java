package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.book.FlowLaws;
import dev.fairtick.book.QueueModel;
import dev.fairtick.estimation.Status;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.model.Correlations;
import dev.fairtick.model.Term;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Results;
import dev.fairtick.results.Table;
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
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A day of queue-reactive fits, read back from the result tables as stocks that can be simulated. */
public final class FittedDay {
    /** A matrix put together from several baskets is raised to this smallest eigenvalue. */
    private static final double SMALLEST_EIGENVALUE = 1e-3;

    private final DayRows rows;
    private final Map<String, StoredFit> fits;
    private final String place;

    /** Takes a date, or none for the latest. */
    public FittedDay(Results results, Optional<LocalDate> date) throws IOException {
        List<LocalDate> dates = results.dates(QueueModel.NAME);
        if (dates.isEmpty() || !date.map(dates::contains).orElse(true)) {
            throw new BadInputException(Storage.show(results.root()) + " has no queue-reactive fit"
                    + date.map(day -> " on " + day).orElse("")
                    + ": check --results and --date, or run calibrate --model queue-reactive");
        }
        rows = DayRows.read(results, QueueModel.NAME, date.orElse(dates.get(dates.size() - 1)), DayRows.TABLES);
        fits = StoredFit.in(rows, List.of(BookStock.VOLATILITY));
        place = " on " + rows.date() + " in " + Storage.show(results.root());
    }

    public List<String> symbols() {
        return List.copyOf(fits.keySet());
    }

    /** A stock with its fitted rates and the day's laws. It opens at the day's opening price. */
    public BookStock stock(String symbol, Consumer<String> warnings) {
        StoredFit stored = fits.get(symbol);
        if (stored == null) {
            throw new BadInputException("there is no fit of " + symbol + place + ": check --symbols, which may be "
                    + String.join(",", fits.keySet()));
        }
        if (!stored.fit().hasEstimates()) {
            throw new BadInputException("the fit of " + symbol + place + " has the status "
                    + stored.fit().status().label() + " and no estimates ("
                    + stored.fit().message() + "): choose another --date");
        }
        if (stored.fit().status() != Status.OK) {
            warnings.accept("warning: the fit of " + symbol + place + " is suspect: "
                    + stored.fit().message());
        }
        Map<Term, Double> coefficients = new HashMap<>();
        IntStream.range(0, stored.terms().size())
                .forEach(i -> coefficients.put(
                        stored.terms().get(i), stored.fit().estimates().get(i).value()));
        QueueModel model = QueueModel.of(
                (int) stored.row().number("piles"), stored.terms(), stored.row().number("queue_unit"));
        return new BookStock(
                symbol,
                stored.tickSize(),
                stored.row().number("opening_price") - stored.tickSize() / 2,
                model,
                coefficients,
                sizes(symbol));
    }

    /** From the basket that has most of these pairs, and from others where that lacks one. */
    public Correlations correlations(List<String> symbols, Consumer<String> warnings) {
        List<ResultRow> wanted = rows.rows(Table.CORRELATIONS).stream()
                .filter(row -> row.get("estimate") != null && symbols.containsAll(DayRows.symbols(row)))
                .toList();
        Map<String, Long> sizes =
                wanted.stream().collect(Collectors.groupingBy(row -> row.text("basket"), Collectors.counting()));
        Map<Set<String>, ResultRow> byPair = new HashMap<>();
        wanted.stream()
                .sorted(Comparator.comparing(row -> sizes.getOrDefault(row.text("basket"), 0L)))
                .forEach(row -> byPair.put(Set.copyOf(DayRows.symbols(row)), row));
        return new Correlations(symbols.size(), (i, j) -> {
                    String pair = symbols.get(i) + " and " + symbols.get(j);
                    ResultRow row = byPair.get(Set.of(symbols.get(i), symbols.get(j)));
                    if (row == null) {
                        throw new BadInputException("there is no correlation of " + pair + place
                                + ": calibrate them in one --basket, or set simulation.correlation");
                    }
                    if (!row.text("status").equals(Status.OK.label())) {
                        warnings.accept("warning: the correlation of " + pair + " is suspect: " + row.text("message"));
                    }
                    return row.number("estimate");
                })
                .withEigenvaluesAbove(SMALLEST_EIGENVALUE);
    }

    private BookStock.Sizes sizes(String symbol) {
        Map<String, Map<String, Map<Long, Double>>> weights = new HashMap<>();
        for (ResultRow row : rows.ownRows(Table.LAWS).getOrDefault(symbol, List.of())) {
            if (row.number("value") != Math.rint(row.number("value"))) {
                throw new BadInputException(symbol + place + " has sizes such as " + row.number("value")
                        + ", and only whole shares can be simulated: write the lake's sizes in lots");
            }
            weights.computeIfAbsent(row.text("law"), law -> new HashMap<>())
                    .computeIfAbsent(row.text("event"), event -> new HashMap<>())
                    .put((long) row.number("value"), row.number("probability"));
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
