package dev.fairtick.report;

import dev.fairtick.estimation.Status;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Results;
import dev.fairtick.results.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
        ResultRow latest = new ResultRow();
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
    private final Map<String, List<ResultRow>> residuals = new HashMap<>();
    private final Map<String, Integer> counts = new TreeMap<>();
    private int problemCount;
    private int pairs;

    ModelPage(Results results, String model, List<LocalDate> dates) throws IOException {
        this.results = results;
        this.model = model;
        this.dates = dates;
        for (int day = dates.size() - 1; day >= 0; day--) {
            readFits(day);
            readCorrelations(day);
        }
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
        List<ResultRow> prices = results.read(
                Results.File.ofPrices(model, date, symbol), Math.min(MAX_PRICES_OF_SYMBOL, MAX_PRICES / stocks.size()));
        return Map.of(
                "terms",
                stock.terms,
                "series",
                series,
                "date",
                date.toString(),
                "residuals",
                residuals.getOrDefault(symbol, List.of()).stream()
                        .map(row -> Json.rounded(new double[] {row.number("expected"), row.number("residual")}))
                        .toList(),
                "prices",
                prices(prices));
    }

    private void readFits(int day) throws IOException {
        List<ResultRow> fits = read(Table.FITS, day);
        fits.stream()
                .filter(row -> !isOk(row))
                .sorted(Comparator.comparing(row -> row.text("status")))
                .forEach(row -> addProblem(day, row.text("symbol"), row));
        for (ResultRow row : own(fits)) {
            Stock stock = stocks.computeIfAbsent(row.text("symbol"), symbol -> new Stock());
            stock.statuses[day] = row.text("status").charAt(0);
            counts.merge(row.text("status"), 1, Integer::sum);
            stock.set("realised_volatility", day, row.number("realised_volatility"));
            if (stock.latestDay < 0) {
                stock.latestDay = day;
                stock.latest = row;
            }
        }
        Set<String> firstFitted = new HashSet<>();
        for (ResultRow row : own(read(Table.COEFFICIENTS, day))) {
            Stock stock = Objects.requireNonNull(stocks.get(row.text("symbol")));
            String term = (row.text("event") + " " + row.text("term")).strip();
            stock.terms.add(term);
            stock.set(term, day, row.number("estimate"));
            stock.set(
                    term + " error",
                    day,
                    row.number(row.get("robust_std_error") == null ? "std_error" : "robust_std_error"));
            if (stock.fittedDay < 0) {
                stock.fittedDay = day;
                firstFitted.add(row.text("symbol"));
            }
        }
        for (ResultRow row : own(read(Table.DIAGNOSTICS, day))) {
            Stock stock = Objects.requireNonNull(stocks.get(row.text("symbol")));
            Stream.of("gain_over_signals", "out_of_sample_gain_over_signals", "ks_distance")
                    .forEach(name -> stock.set(name, day, row.number(name)));
        }
        if (!firstFitted.isEmpty()) {
            residuals.putAll(read(Table.RESIDUALS, day).stream()
                    .filter(row -> firstFitted.contains(row.text("symbol")))
                    .collect(Collectors.groupingBy(row -> row.text("symbol"))));
        }
    }

    private void readCorrelations(int day) throws IOException {
        List<ResultRow> rows = pairs < MAX_PAIRS ? read(Table.CORRELATIONS, day) : List.of();
        pairs += rows.size();
        // A pair that lacks a stock, or rests on a suspect one, would only repeat that stock's problem.
        rows.stream()
                .filter(row -> !isOk(row)
                        && !row.text("message").matches(".* has no estimates|(the fit of [^;]* is suspect[^;]*(; )?)+"))
                .forEach(row -> addProblem(day, row.text("symbol_1") + " with " + row.text("symbol_2"), row));
        rows.stream()
                .collect(Collectors.groupingBy(row -> row.text("basket"), TreeMap::new, Collectors.toList()))
                .forEach((basket, members) -> {
                    Map<String, Integer> numbers = new TreeMap<>();
                    members.forEach(row ->
                            Stream.of("symbol_1", "symbol_2").forEach(column -> numbers.put(row.text(column), 0)));
                    int[] next = {0};
                    numbers.replaceAll((symbol, zero) -> next[0]++);
                    matrices.add(Map.of(
                            "date",
                            dates.get(day).toString(),
                            "basket",
                            basket,
                            "symbols",
                            numbers.keySet(),
                            "pairs",
                            members.stream()
                                    .map(row -> Arrays.<@Nullable Object>asList(
                                            numbers.get(row.text("symbol_1")),
                                            numbers.get(row.text("symbol_2")),
                                            Json.rounded(row.number("estimate")),
                                            Json.rounded(row.number("realised")),
                                            isOk(row) ? 0 : 1))
                                    .toList()));
                });
    }

    /** From the first reference price, which keeps the numbers short. */
    private static Map<String, Object> prices(List<ResultRow> rows) {
        if (rows.isEmpty()) {
            return Map.of();
        }
        long start = Long.parseLong(rows.get(0).text("ts_ns"));
        double origin = rows.get(0).number("reference_price");
        Map<String, Object> prices = new HashMap<>(Map.of(
                "start",
                start / 1_000_000,
                "origin",
                origin,
                "millis",
                rows.stream()
                        .map(row -> (Long.parseLong(row.text("ts_ns")) - start) / 1_000_000)
                        .toList()));
        for (String column : List.of("reference_price", "filtered_mean", "filtered_sd", "smoothed_mean")) {
            prices.put(
                    column,
                    Json.rounded(rows.stream()
                            .mapToDouble(row -> row.number(column) - (column.endsWith("sd") ? 0 : origin))
                            .toArray()));
        }
        return prices;
    }

    private void addProblem(int day, String subject, ResultRow row) {
        if (problemCount++ < MAX_PROBLEMS) {
            String joint = row.get("symbol") != null && row.get("basket") != null ? " in " + row.text("basket") : "";
            problems.add(Map.of(
                    "date",
                    dates.get(day).toString(),
                    "subject",
                    subject + joint,
                    "symbol",
                    row.text("symbol") + row.text("symbol_1"),
                    "status",
                    row.text("status"),
                    "message",
                    row.text("message")));
        }
    }

    private List<ResultRow> read(Table table, int day) throws IOException {
        return results.readDay(table, model, dates.get(day));
    }

    /** The rows of the stocks' own fits. A table that is ahead of {@code fits} may have others, which are left out. */
    private List<ResultRow> own(List<ResultRow> rows) {
        return rows.stream()
                .filter(row -> row.get("basket") == null
                        && (row.get("status") != null || stocks.containsKey(row.text("symbol"))))
                .toList();
    }

    private static boolean isOk(ResultRow row) {
        return row.text("status").equals(Status.OK.label());
    }
}
