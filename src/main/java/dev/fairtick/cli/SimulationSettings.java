package dev.fairtick.cli;

import com.typesafe.config.ConfigValueType;
import dev.fairtick.BadInputException;
import dev.fairtick.book.SignalModel;
import dev.fairtick.model.Correlations;
import dev.fairtick.model.Model;
import dev.fairtick.model.Term;
import dev.fairtick.pipeline.SimulateJob;
import dev.fairtick.pipeline.Study;
import dev.fairtick.simulation.Market;
import dev.fairtick.store.Lake;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The settings of conf/simulation.conf, as the values that the jobs take. */
final class SimulationSettings {
    private static final int MAX_STOCKS = 1000;
    private static final int MAX_DAYS = 100_000;
    private static final int MAX_REPLICATIONS = 100_000;

    /** Eleven days, far beyond a trading day. */
    private static final double MAX_HORIZON = 1e6;

    private SimulationSettings() {}

    static SimulateJob simulation(Settings settings) {
        Market market = market(settings);
        LocalDate start = settings.check(
                "simulation.start",
                "between 1974 and 2200",
                settings.date("simulation.start"),
                date -> date.getYear() >= 1974 && date.getYear() <= 2200);
        List<LocalDate> dates = Stream.iterate(start, date -> date.plusDays(1))
                .filter(date -> date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
                .limit(settings.whole("simulation.days", 1, MAX_DAYS))
                .toList();
        return new SimulateJob(
                market,
                dates,
                CalibrationSettings.window(settings),
                settings.zone("zone"),
                settings.seed("simulation.seed"));
    }

    static Study study(Settings settings) {
        Market market = market(settings);
        List<Double> horizons = settings.check(
                "horizons",
                "a list of different lengths from 1 to 1000000 seconds",
                settings.numbers("horizons"),
                list -> !list.isEmpty()
                        && Set.copyOf(list).size() == list.size()
                        && list.stream().allMatch(horizon -> horizon >= 1 && horizon <= MAX_HORIZON));
        return new Study(
                settings.check(
                        "experiment",
                        "a name of letters, digits and hyphens",
                        settings.text("experiment"),
                        name -> name.matches("[\\w.-]{1,100}")),
                market,
                horizons,
                settings.whole("replications", 1, MAX_REPLICATIONS),
                settings.seed("simulation.seed"),
                CalibrationSettings.fit(settings),
                settings.flag("fit.joint"),
                published(settings.block("published"), market));
    }

    static Market market(Settings settings) {
        SignalModel model = CalibrationSettings.model(settings);
        List<Market.Stock> stocks = settings.items("simulation.stocks").stream()
                .flatMap(item -> stocks(item.block("item"), model.describe()))
                .toList();
        if (stocks.isEmpty()) {
            throw new BadInputException(
                    "there are no stocks to simulate: give a --config such as conf/models/two-stocks.conf");
        }
        settings.check(
                "simulation.stocks",
                "at most " + MAX_STOCKS + " stocks with different symbols",
                stocks,
                list -> list.size() <= MAX_STOCKS
                        && list.stream().map(Market.Stock::symbol).distinct().count() == list.size());
        return new Market(
                model, stocks, correlations(settings, stocks.size()), settings.positive("simulation.signal-rate"));
    }

    private static Stream<Market.Stock> stocks(Settings stock, Model model) {
        stock.allowing(List.of("symbol", "copies", "tick-size", "price", "coefficients"));
        Settings coefficients = stock.block("coefficients")
                .allowing(model.terms().stream().map(Term::name).toList());
        List<Double> parameters = model.terms().stream()
                .map(term -> coefficient(coefficients, term))
                .toList();
        String symbol = stock.text("symbol");
        Lake.checkSymbol(symbol);
        double tickSize = stock.positive("tick-size");
        double price = stock.check(
                "price",
                "2 to 10^10 ticks",
                stock.positive("price"),
                value -> value >= 2 * tickSize && value <= 1e10 * tickSize);
        int copies = stock.has("copies") ? stock.whole("copies", 1, MAX_STOCKS) : 1;
        return IntStream.rangeClosed(1, copies)
                .mapToObj(copy -> new Market.Stock(copies == 1 ? symbol : symbol + copy, tickSize, price, parameters));
    }

    private static double coefficient(Settings coefficients, Term term) {
        String key = Settings.quoted(term.name());
        return coefficients.check(
                key,
                term.sign() < 0 ? "0 or below" : "0 or above",
                coefficients.number(key),
                value -> value * term.sign() >= 0);
    }

    private static Correlations correlations(Settings settings, int size) {
        String key = "simulation.correlation";
        if (!settings.is(key, ConfigValueType.LIST)) {
            return Correlations.uniform(
                    size, settings.check(key, "between -1 and 1", settings.number(key), value -> Math.abs(value) < 1));
        }
        List<List<Double>> rows =
                settings.items(key).stream().map(row -> row.numbers("item")).toList();
        boolean square = rows.size() == size && rows.stream().allMatch(row -> row.size() == size);
        if (!square || IntStream.range(0, size * size).anyMatch(n -> !isEntry(rows, n / size, n % size))) {
            throw settings.wrong(
                    key, "a number, or a symmetric matrix with ones on its diagonal and " + size + " rows");
        }
        return new Correlations(size, (i, j) -> rows.get(i).get(j));
    }

    private static boolean isEntry(List<List<Double>> rows, int i, int j) {
        double entry = rows.get(i).get(j);
        return entry == (i == j ? 1 : rows.get(j).get(i));
    }

    /** Published errors are in price units, as papers give them, and are turned into ticks here. */
    private static List<Study.Published> published(Settings block, Market market) {
        List<Study.Published> published = new ArrayList<>();
        if (block.allowing(List.of("horizons", "mse")).keys().isEmpty()) {
            return published;
        }
        List<Double> horizons = block.numbers("horizons");
        Settings symbols = block.block("mse");
        for (String symbol : symbols.keys()) {
            double tickSize = market.stocks().stream()
                    .filter(stock -> stock.symbol().equals(symbol))
                    .mapToDouble(Market.Stock::tickSize)
                    .findFirst()
                    .orElse(1);
            Settings terms = symbols.block(Settings.quoted(symbol));
            for (String term : terms.keys()) {
                List<Double> errors = terms.numbers(Settings.quoted(term));
                terms.check(
                        Settings.quoted(term),
                        "one number for each of published.horizons",
                        errors,
                        list -> list.size() == horizons.size());
                double unit = term.equals(Term.EFFICIENT) ? tickSize : term.equals(Term.VOLATILITY) ? 1 / tickSize : 1;
                for (int i = 0; i < horizons.size(); i++) {
                    published.add(new Study.Published(symbol, term, horizons.get(i), errors.get(i) * unit * unit));
                }
            }
        }
        return published;
    }
}
