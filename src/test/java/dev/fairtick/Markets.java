package dev.fairtick;

import dev.fairtick.book.QueueModel;
import dev.fairtick.book.Signal;
import dev.fairtick.book.SignalModel;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.estimation.Leg;
import dev.fairtick.estimation.Realised;
import dev.fairtick.estimation.StockFitter;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Correlations;
import dev.fairtick.model.Term;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import dev.fairtick.simulation.Market;
import dev.fairtick.simulation.Simulator;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Markets and options that tests and benchmarks share. */
public final class Markets {
    public static final SignalModel IMBALANCE = SignalModel.of(Signal.IMBALANCE);

    /** Two stocks like the paper's real ones. */
    public static final Market REALISTIC = new Market(
            IMBALANCE,
            List.of(stock("A", -2.5, -0.8, -3, 1.3), stock("B", -2.7, -0.5, -2.1, 1.4)),
            Correlations.uniform(2, 0.8),
            2);

    /** The paper's Model 2, in ticks. */
    public static final Market MODEL_2 = new Market(
            SignalModel.of(new Signal("x1", true), new Signal("x2", true)),
            List.of(stock("S1", Math.log(2), -0.01, -0.5, 1, 1), stock("S2", 0, -0.008, 2, 1, 4)),
            Correlations.uniform(2, 0.6),
            1);

    public static final FitOptions OPTIONS = options(FitOptions.Engine.LATTICE);

    /** The paper's Model 1, in ticks. */
    public static final BookStock MODEL_1 = book(
            "S",
            1,
            1,
            unitOrders(Law.geometric(2), 0.3),
            Map.of(
                    "limit",
                    List.of(Math.log(2), 0.025, -1.0, 0.2),
                    "cancel",
                    List.of(Math.log(1.9), -0.025, 1.0, -0.2),
                    "market",
                    List.of(Math.log(0.1), -0.025, -1.0, 0.2)));

    private Markets() {}

    /** The book of section 6 of the paper. */
    public static BookStock threePiles(String symbol, double volatility, double refill) {
        Map<String, List<Double>> rates = new HashMap<>();
        for (int pile = 1; pile <= 3; pile++) {
            rates.put("limit_" + pile, List.of(Math.log(List.of(1.5, 1.2, 1.0).get(pile - 1)), 0.01, -0.1));
            rates.put("cancel_" + pile, List.of(Math.log(List.of(1.2, 1.0, 0.8).get(pile - 1)), -0.015, 0.15));
        }
        return book(symbol, 3, volatility, unitOrders(Law.geometric(refill), 0), rates);
    }

    /** Takes each event's intercept, efficient, own_queue and opposite_queue, or the first of those. */
    public static BookStock book(
            String symbol, int piles, double volatility, BookStock.Sizes sizes, Map<String, List<Double>> rates) {
        List<String> names = List.of("intercept", "efficient", "own_queue", "opposite_queue");
        Map<Term, Double> coefficients = new HashMap<>(Map.of(BookStock.VOLATILITY, volatility));
        rates.forEach((event, values) -> IntStream.range(0, values.size())
                .forEach(i -> coefficients.put(new Term(event, names.get(i), 0), values.get(i))));
        return new BookStock(symbol, 0.01, 100, QueueModel.linear(piles, 1), coefficients, sizes);
    }

    public static BookMarket books(double correlation, BookStock... stocks) {
        return new BookMarket(List.of(stocks), Correlations.uniform(stocks.length, correlation), 0.25);
    }

    /** The default settings, but for Euler steps twice as long. */
    public static FitOptions options(FitOptions.Engine engine) {
        return FitOptions.defaults().withEngine(engine).withSeries(new FitOptions.Series(6, 0.1, 6, 1));
    }

    public static Market.Stock stock(String symbol, double... parameters) {
        return new Market.Stock(
                symbol, 0.01, 1000, Arrays.stream(parameters).boxed().toList());
    }

    /** One stock under the imbalance model. */
    public static Market single(double... parameters) {
        return new Market(IMBALANCE, List.of(stock("A", parameters)), Correlations.uniform(1, 0), 2);
    }

    public static Basket simulate(Market market, double seconds, long seed) {
        return new Basket(market.model().describe(), Simulator.tapes(market, seconds, seed));
    }

    public static double[] truth(Market market) {
        return market.truth().stream().mapToDouble(Market.Truth::value).toArray();
    }

    /** Each stock's own fit, ready for pairs. */
    public static List<Leg> legs(Basket basket, FitOptions options) {
        return basket.tapes().stream()
                .map(tape -> {
                    Realised realised = new Realised(tape);
                    Fit fit = StockFitter.fit(basket.model(), tape, realised, options);
                    return Leg.of("A", basket.model(), tape, fit, realised, options.kernel());
                })
                .toList();
    }

    /** The real data, which is not part of the project. */
    public static Optional<Path> marketData() {
        return Optional.ofNullable(System.getenv("FAIRTICK_MARKET_DATA")).map(Path::of);
    }

    /** Orders of one share, and one law for the opening book and the refills. */
    public static BookStock.Sizes unitOrders(Law piles, double clearing) {
        return new BookStock.Sizes(piles, piles, Map.of(), Map.of(), clearing, Long.MAX_VALUE);
    }
}
