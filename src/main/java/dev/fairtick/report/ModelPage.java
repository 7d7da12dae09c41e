package dev.fairtick.report;

import dev.fairtick.calibration.BasketResult;
import dev.fairtick.calibration.DayResult;
import dev.fairtick.calibration.Diagnostics;
import dev.fairtick.calibration.EfficientPrices;
import dev.fairtick.calibration.Outcome;
import dev.fairtick.calibration.PairResult;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.calibration.StockResult;
import dev.fairtick.calibration.SymbolPair;
import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Term;
import dev.fairtick.results.Results;
import dev.fairtick.results.TableValues;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows of one model. Coefficients and diagnostics are there for every day. Residuals and efficient
 * prices are of each symbol's latest fitted day, and correlations of the latest days, so that a year of 500 symbols
 * stays small.
 */
final class ModelPage {
    private static final int MAX_PROBLEMS = 2000;

    /** The most pairs over all days; the latest day with any is there in any case. */
    private static final int MAX_PAIRS = 30_000;

    /** The most instants of efficient prices over all symbols, and of one. */
    private static final int MAX_PRICES = 150_000;

    private static final int MAX_PRICES_OF_SYMBOL = 25_000;

    /** A stock's numbers by day. */
    private final class Stock {
        final Map<String, double[]> series = new LinkedHashMap<>();
        final Set<String> terms = new LinkedHashSet<>();
        final char[] statuses = " ".repeat(dates.size()).toCharArray();
        List<Diagnostics.Quantile> residuals = List.of();
        Map<String, Object> latest = Map.of();
        int latestDay = -1;
        int fittedDay = -1;

        void set(String name, int day, double value) {
            series.computeIfAbsent(
                            name,
                            key -> DoubleStream.generate(() -> Double.NaN)
                                    .limit(dates.size())
                                    .toArray())[day] = value;
        }
    }

    private final Results results;
    private final String model;
    private final List<LocalDate> dates;
    private final Map<String, Stock> stocks = new TreeMap<>();
    private final List<Object> problems = new ArrayList<>();
    private final List<Object> matrices = new ArrayList<>();

    private final Map<String, Integer> counts = new TreeMap<>();
    private int problemCount;
    private int pairs;

    private ModelPage(Results results, String model, List<LocalDate> dates) {
        this.results = results;
        this.model = model;
        this.dates = dates;
    }

    /** Reads the days from the latest back, since some tables are shown only for the latest. */
    static ModelPage read(Results results, String model, List<LocalDate> dates) throws IOException {
        ModelPage page = new ModelPage(results, model, dates);
        for (int day = dates.size() - 1; day >= 0; day--) {
            page.readDay(day);
        }
        return page;
    }

    Set<String> symbols() {
        return stocks.keySet();
    }

    Map<String, Object> overview() {
        return Map.of(
                "name",
                model,
                "dates",
                dates.stream().map(LocalDate::toString).toList(),
                "counts",
                counts,
                "problems",
                problems,
                "problemCount",
                problemCount,
                "matrices",
                matrices,
                "stocks",
                stocks.values().stream()
                        .map(stock -> {
                            Map<String, @Nullable Object> row = Json.object(stock.latest);
                            row.put("date", dates.get(stock.latestDay).toString());
                            row.put("statuses", new String(stock.statuses));
                            return row;
                        })
                        .toList());
    }

    Map<String, Object> detail(String symbol) throws IOException {
        Stock stock = Objects.requireNonNull(stocks.get(symbol));
        Map<String, Object> series = new LinkedHashMap<>();
        stock.series.forEach((name, values) -> series.put(name, Json.rounded(values)));
        LocalDate date = dates.get(Math.max(0, stock.fittedDay));
        List<EfficientPrices.Point> prices = results.readPrices(
                model, new StockDay(symbol, date), Math.min(MAX_PRICES_OF_SYMBOL, MAX_PRICES / stocks.size()));
        return Map.of(
                "terms",
                stock.terms,
                "series",
                series,
                "date",
                date.toString(),
                "residuals",
                stock.residuals.stream()
                        .map(quantile -> Json.rounded(new double[] {quantile.expected(), quantile.residual()}))
                        .toList(),
                "prices",
                prices(prices));
    }

    private void readDay(int day) throws IOException {
        List<Table> tables = new ArrayList<>(List.of(Table.DIAGNOSTICS));
        if (pairs < MAX_PAIRS) {
            tables.add(Table.CORRELATIONS);
        }
        DayResult result = results.readDay(model, dates.get(day), tables);
        if (result.stocks().stream().anyMatch(this::isLatestFit)) {
            tables.add(Table.RESIDUALS);
            result = results.readDay(model, dates.get(day), tables);
        }
        addStockProblems(day, result);
        result.stocks().forEach(stock -> addStock(day, stock));
        addBaskets(day, result);
    }

    private boolean isLatestFit(StockResult result) {
        Stock stock = stocks.get(result.symbol());
        return result.outcome() instanceof Outcome.Fitted && (stock == null || stock.fittedDay < 0);
    }

    private void addStockProblems(int day, DayResult result) {
        for (Status status : List.of(Status.FAILED, Status.SUSPECT, Status.TOO_FEW_EVENTS)) {
            BiConsumer<StockResult, String> add = (stock, where) -> {
                if (stock.fit().status() == status) {
                    addProblem(day, stock.symbol(), stock.symbol() + where, stock.fit());
                }
            };
            result.stocks().forEach(stock -> add.accept(stock, ""));
            result.baskets()
                    .forEach(basket ->
                            basket.jointStocks().forEach(stock -> add.accept(stock, " in " + basket.name())));
        }
    }

    private void addStock(int day, StockResult result) {
        Stock stock = stocks.computeIfAbsent(result.symbol(), symbol -> new Stock());
        String status = result.fit().status().label();
        stock.statuses[day] = status.charAt(0);
        counts.merge(status, 1, Integer::sum);
        stock.set(
                "realised_volatility",
                day,
                result.data() == null ? Double.NaN : result.data().realisedVolatility());
        if (stock.latestDay < 0) {
            stock.latestDay = day;
            stock.latest = TableValues.ofFit(result);
        }
        if (result.outcome() instanceof Outcome.Fitted fitted) {
            addFit(day, stock, fitted);
        }
    }

    private static void addFit(int day, Stock stock, Outcome.Fitted fitted) {
        for (int i = 0; i < fitted.terms().size(); i++) {
            Term term = fitted.terms().get(i);
            Estimate estimate = fitted.fit().estimates().get(i);
            String name = term.event() == null ? term.name() : term.event() + " " + term.name();
            stock.terms.add(name);
            stock.set(name, day, estimate.value());
            stock.set(
                    name + " error",
                    day,
                    Double.isNaN(estimate.robustStdError()) ? estimate.stdError() : estimate.robustStdError());
        }
        Diagnostics diagnostics = fitted.diagnostics();
        if (diagnostics != null) {
            stock.set("gain_over_signals", day, diagnostics.gains().getOrDefault(Baseline.SIGNALS, Double.NaN));
            stock.set(
                    "out_of_sample_gain_over_signals",
                    day,
                    diagnostics.outOfSampleGains().getOrDefault(Baseline.SIGNALS, Double.NaN));
            stock.set("ks_distance", day, diagnostics.ksDistance());
        }
        if (stock.fittedDay < 0) {
            stock.fittedDay = day;
            stock.residuals = diagnostics == null ? List.of() : diagnostics.residualQuantiles();
        }
    }

    private void addBaskets(int day, DayResult result) {
        Set<String> unfitted = result.stocks().stream()
                .filter(stock -> !stock.fit().hasEstimates())
                .map(StockResult::symbol)
                .collect(Collectors.toSet());
        for (BasketResult basket : result.baskets()) {
            pairs += basket.pairs().size();
            for (PairResult pair : basket.pairs()) {
                // A pair that lacks a stock, or rests on a suspect one, would only repeat that stock's problem.
                boolean repeats = pair.pair().symbols().stream().anyMatch(unfitted::contains)
                        || pair.fit().findings().stream().allMatch(finding -> finding.reason() == Doubt.SUSPECT_STOCK);
                if (pair.fit().status() != Status.OK && !repeats) {
                    addProblem(
                            day,
                            pair.pair().first(),
                            String.join(" with ", pair.pair().symbols()),
                            pair.fit());
                }
            }
            if (!basket.pairs().isEmpty()) {
                matrices.add(matrix(day, basket));
            }
        }
    }

    private Map<String, Object> matrix(int day, BasketResult basket) {
        List<String> symbols = SymbolPair.symbolsOf(
                basket.pairs().stream().map(PairResult::pair).toList());
        List<List<@Nullable Object>> cells = basket.pairs().stream()
                .map(pair -> Arrays.<@Nullable Object>asList(
                        Collections.binarySearch(symbols, pair.pair().first()),
                        Collections.binarySearch(symbols, pair.pair().second()),
                        Json.rounded(pair.estimate().value()),
                        Json.rounded(pair.realised()),
                        pair.fit().status() == Status.OK ? 0 : 1))
                .toList();
        return Map.of("date", dates.get(day).toString(), "basket", basket.name(), "symbols", symbols, "pairs", cells);
    }

    /** Prices are given as differences from the first reference price, which keeps the numbers short. */
    private static Map<String, Object> prices(List<EfficientPrices.Point> points) {
        if (points.isEmpty()) {
            return Map.of();
        }
        long start = points.get(0).nanos();
        double origin = points.get(0).reference();
        Function<ToDoubleFunction<EfficientPrices.Point>, Object> series =
                value -> Json.rounded(points.stream().mapToDouble(value).toArray());
        return Map.of(
                "start",
                start / 1_000_000,
                "origin",
                origin,
                "millis",
                points.stream()
                        .map(point -> (point.nanos() - start) / 1_000_000)
                        .toList(),
                "reference_price",
                series.apply(point -> point.reference() - origin),
                "filtered_mean",
                series.apply(point -> point.filteredMean() - origin),
                "filtered_sd",
                series.apply(EfficientPrices.Point::filteredSd),
                "smoothed_mean",
                series.apply(point -> point.smoothedMean() - origin));
    }

    private void addProblem(int day, String symbol, String subject, Fit fit) {
        if (problemCount++ < MAX_PROBLEMS) {
            problems.add(Map.of(
                    "date",
                    dates.get(day).toString(),
                    "subject",
                    subject,
                    "symbol",
                    symbol,
                    "status",
                    fit.status().label(),
                    "message",
                    fit.message()));
        }
    }
}
