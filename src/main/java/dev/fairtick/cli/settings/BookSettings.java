package dev.fairtick.cli.settings;

import dev.fairtick.BadInputException;
import dev.fairtick.book.QueueModel;
import dev.fairtick.model.Model;
import dev.fairtick.model.Term;
import dev.fairtick.results.FittedDay;
import dev.fairtick.settings.CalibrationSettings;
import dev.fairtick.settings.Settings;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The settings of a simulated queue-reactive market, as the values that the jobs take. */
public final class BookSettings {
    private static final List<String> LAW = List.of("law", "mean", "values");
    private static final double LARGEST_SIZE = 1e9;

    private enum Kind {
        CONSTANT,
        GEOMETRIC,
        EMPIRICAL
    }

    private BookSettings() {}

    /** The stocks of the settings themselves. */
    public static BookMarket configured(Settings settings) {
        if (!CalibrationSettings.isQueueReactive(settings)) {
            throw new BadInputException(
                    "this needs order books, which only model = queue-reactive has: give a --config such as"
                            + " conf/experiments/liquidation.conf, or the --results of such a fit");
        }
        QueueModel given = CalibrationSettings.queues(settings, QueueModel.MAX_PILES);
        QueueModel model = new QueueModel(
                given.piles(),
                given.shape(),
                given.buckets(),
                given.symmetric(),
                Double.isNaN(given.unit()) ? 1 : given.unit());
        List<BookStock> stocks = SimulationSettings.stocks(settings, List.of("sizes"), (stock, listing) -> {
            Map<Term, Double> coefficients = coefficients(stock.block("coefficients"), model.describe());
            return new BookStock(
                    listing.symbol(),
                    listing.tickSize(),
                    listing.price(),
                    model,
                    coefficients,
                    sizes(settings, stock, model));
        });
        return new BookMarket(stocks, SimulationSettings.correlations(settings, stocks.size()), step(settings));
    }

    /**
     * The stocks of a fitted day. A refill law or a correlation that the user has given stands in for the fitted one.
     */
    public static BookMarket fitted(Settings settings, FittedDay day, List<String> symbols, Consumer<String> warnings) {
        Settings refill = settings.block("refill");
        boolean refillGiven = LAW.stream().anyMatch(refill::isGiven)
                && (refill.choice("law", Kind.class) != Kind.EMPIRICAL
                        || !refill.numbers("values").isEmpty());
        if (refillGiven) {
            warnings.accept("note: piles are refilled as the setting refill says, and not by the fitted day's law");
        }
        List<BookStock> stocks = symbols.stream()
                .map(symbol -> day.stock(symbol, warnings))
                .map(stock -> refillGiven ? stock.withRefill(law(refill)) : stock)
                .toList();
        boolean correlationGiven = settings.isGiven("simulation.correlation")
                || !settings.items("liquidation.correlations").isEmpty();
        return new BookMarket(
                stocks,
                correlationGiven
                        ? SimulationSettings.correlations(settings, stocks.size())
                        : day.correlations(symbols, warnings),
                step(settings));
    }

    private static double step(Settings settings) {
        return settings.positive("simulation.step");
    }

    private static Map<Term, Double> coefficients(Settings block, Model model) {
        Map<String, List<Term>> byEvent = model.terms().stream()
                .collect(Collectors.groupingBy(term -> Objects.requireNonNullElse(term.event(), term.name())));
        block.allowing(byEvent.keySet());
        Map<Term, Double> coefficients = new HashMap<>();
        coefficients.put(BookStock.VOLATILITY, SimulationSettings.coefficient(block, BookStock.VOLATILITY));
        byEvent.forEach((event, terms) -> {
            if (!event.equals(Term.VOLATILITY) && block.has(event)) {
                Settings rate = block.block(event)
                        .allowing(terms.stream().map(Term::name).toList());
                terms.stream()
                        .filter(term -> term.name().equals(Term.INTERCEPT) || rate.has(Settings.quoted(term.name())))
                        .forEach(term -> coefficients.put(term, SimulationSettings.coefficient(rate, term)));
            }
        });
        return coefficients;
    }

    private static BookStock.Sizes sizes(Settings settings, Settings stock, QueueModel model) {
        List<String> events =
                model.channels().stream().map(model::event).distinct().toList();
        Map<String, Law> orders = new HashMap<>();
        Law usual = law(settings.block("order-size"));
        events.forEach(event -> orders.put(event, usual));
        if (stock.has("sizes")) {
            Settings own = stock.block("sizes").allowing(events);
            own.keys().forEach(event -> orders.put(event, law(own.block(event).allowing(LAW))));
        }
        Law refill = law(settings.block("refill"));
        double clearing = settings.check(
                "clear-probability",
                "from 0 to 1",
                settings.number("clear-probability"),
                value -> value >= 0 && value <= 1);
        return new BookStock.Sizes(refill, refill, orders, Map.of(), clearing, Long.MAX_VALUE);
    }

    private static Law law(Settings block) {
        return switch (block.choice("law", Kind.class)) {
            case CONSTANT -> Law.constant(block.whole("mean", 1, (int) LARGEST_SIZE));
            case GEOMETRIC ->
                Law.geometric(block.check(
                        "mean", "from 1 to 10^9", block.number("mean"), mean -> mean >= 1 && mean <= LARGEST_SIZE));
            case EMPIRICAL ->
                Law.empirical(block.shares("values", 1).stream()
                        .collect(Collectors.toMap(value -> value, value -> 1.0, Double::sum)));
        };
    }
}
