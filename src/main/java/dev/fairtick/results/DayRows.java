package dev.fairtick.results;

import dev.fairtick.calibration.BasketResult;
import dev.fairtick.calibration.DayResult;
import dev.fairtick.calibration.Diagnostics;
import dev.fairtick.calibration.Measures;
import dev.fairtick.calibration.Outcome;
import dev.fairtick.calibration.StockResult;
import dev.fairtick.calibration.liquidity.Liquidity;
import dev.fairtick.model.Term;
import dev.fairtick.results.table.CoefficientsTable;
import dev.fairtick.results.table.Column;
import dev.fairtick.results.table.CorrelationsTable;
import dev.fairtick.results.table.CovariancesTable;
import dev.fairtick.results.table.DiagnosticsTable;
import dev.fairtick.results.table.FitsTable;
import dev.fairtick.results.table.ForecastTables;
import dev.fairtick.results.table.LawsTable;
import dev.fairtick.results.table.LiquidityTables;
import dev.fairtick.results.table.MarketFactsTable;
import dev.fairtick.results.table.MarksTable;
import dev.fairtick.results.table.ResultRow;
import dev.fairtick.results.table.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of one model and date in the tables of a calibration, and their conversion from and to typed results. */
record DayRows(LocalDate date, List<ResultRow> rows) {
    /** In the order in which they are put in place. The table of fits is last, as it says that a day is done. */
    static final List<Table> TABLES = Table.of(Table.Role.FIT, Table.Role.REVIEW, Table.Role.MODEL_FREE).stream()
            .sorted(Comparator.comparing(table -> table == Table.FITS))
            .toList();

    /** The rows that belong to one fit of one stock. */
    private record FitKey(String symbol, @Nullable String basket, String runId) {
        static FitKey of(ResultRow row) {
            return new FitKey(row.text(Column.SYMBOL), basketOf(row), row.text(Column.RUN_ID));
        }
    }

    static DayRows encode(StoredDay day, String runId) {
        List<ResultRow> rows = new ArrayList<>();
        day.result().stocks().forEach(stock -> rows.addAll(encode(stock, day)));
        for (BasketResult basket : day.result().baskets()) {
            basket.pairs().forEach(pair -> rows.add(CorrelationsTable.write(basket.name(), pair)));
            for (StockResult stock : basket.jointStocks()) {
                encode(stock, day).forEach(row -> rows.add(row.set(Column.BASKET, basket.name())));
            }
        }
        rows.forEach(row -> row.set(Column.RUN_ID, runId));
        return new DayRows(day.result().date(), rows);
    }

    /**
     * The typed results. A fit takes only rows of its own run, since a run that died may have replaced some tables and
     * not others.
     *
     * @param knownTerms those of the model, for their signs
     */
    StoredDay decode(List<Term> knownTerms) {
        Map<FitKey, List<ResultRow>> byFit = rows.stream()
                .filter(row -> row.table() != Table.CORRELATIONS && row.table().role() != Table.Role.MODEL_FREE)
                .collect(Collectors.groupingBy(FitKey::of));
        // A stock's liquidity is that of the latest run under any model.
        Map<String, Liquidity> liquidity = LiquidityTables.read(date, of(Table.LIQUIDITY));
        List<StockResult> stocks = new ArrayList<>();
        Map<String, BasketResult> baskets = new TreeMap<>();
        Function<String, BasketResult> basket = name ->
                baskets.computeIfAbsent(name, key -> new BasketResult(name, new ArrayList<>(), new ArrayList<>()));
        for (ResultRow row : of(Table.FITS)) {
            StockResult stock = new DayRows(date, byFit.getOrDefault(FitKey.of(row), List.of()))
                    .decodeFit(row, knownTerms, basketOf(row) == null ? liquidity.get(row.text(Column.SYMBOL)) : null);
            (basketOf(row) == null
                            ? stocks
                            : basket.apply(row.text(Column.BASKET)).jointStocks())
                    .add(stock);
        }
        for (ResultRow row : of(Table.CORRELATIONS)) {
            basket.apply(row.text(Column.BASKET)).pairs().add(CorrelationsTable.read(row));
        }

        // Coefficients of another run than the stock's fit show a torn day, whose fingerprint cannot be trusted.
        Map<String, String> fingerprints = fingerprints();
        byFit.forEach((key, group) -> {
            if (key.basket() == null && group.stream().noneMatch(row -> row.table() == Table.FITS)) {
                fingerprints.remove(key.symbol());
            }
        });
        // Liquidity is all that a run with no model is for, so it is done again once another has replaced its row.
        Map<String, String> runs = ofOwnFits(Column.RUN_ID);
        Set<String> measuredSince = of(Table.LIQUIDITY).stream()
                .filter(row -> !row.text(Column.RUN_ID).equals(runs.get(row.text(Column.SYMBOL))))
                .map(row -> row.text(Column.SYMBOL))
                .collect(Collectors.toSet());
        stocks.stream()
                .filter(stock -> stock.outcome() instanceof Outcome.Measured && measuredSince.contains(stock.symbol()))
                .forEach(stock -> fingerprints.remove(stock.symbol()));
        return new StoredDay(new DayResult(date, stocks, List.copyOf(baskets.values())), fingerprints);
    }

    List<ResultRow> of(Table table) {
        return rows.stream().filter(row -> row.table() == table).toList();
    }

    DayRows without(Predicate<ResultRow> dropped) {
        return new DayRows(date, rows.stream().filter(dropped.negate()).toList());
    }

    /** The fingerprint of each stock's own fit, which is empty if the fit is provisional. */
    Map<String, String> fingerprints() {
        return ofOwnFits(FitsTable.FINGERPRINT);
    }

    /** A column of each stock's own fit, by symbol; empty where it is null. */
    Map<String, String> ofOwnFits(Column<String> column) {
        Map<String, String> texts = new HashMap<>();
        of(Table.FITS).stream()
                .filter(row -> basketOf(row) == null)
                .forEach(row -> texts.put(row.text(Column.SYMBOL), row.text(column)));
        return texts;
    }

    /** The one symbol of a row, or the two of a pair. */
    static List<String> symbolsOf(ResultRow row) {
        return row.table() == Table.CORRELATIONS
                ? CorrelationsTable.pair(row).symbols()
                : List.of(row.text(Column.SYMBOL));
    }

    /** Null for a row of a stock's own fit. */
    static @Nullable String basketOf(ResultRow row) {
        return row.table().has(Column.BASKET) ? row.get(Column.BASKET) : null;
    }

    /** The rows of one result, with its fingerprint from this day. They have no run yet. */
    static List<ResultRow> encode(StockResult stock, StoredDay day) {
        List<ResultRow> rows = new ArrayList<>();
        rows.add(FitsTable.write(stock, day.fingerprints().get(stock.symbol())));
        Diagnostics diagnostics = null;
        if (stock.outcome() instanceof Outcome.Fitted fitted) {
            rows.addAll(CoefficientsTable.write(fitted));
            rows.addAll(CovariancesTable.write(fitted));
            rows.addAll(CoefficientsTable.writeBaselines(fitted));
            fitted.laws().forEach(mass -> rows.add(LawsTable.write(mass)));
            fitted.marks().forEach(mark -> rows.add(MarksTable.write(mark)));
            if (fitted.score() != null) {
                rows.addAll(MarketFactsTable.write(fitted.score()));
            }
            diagnostics = fitted.diagnostics();
        }
        Measures measures = stock.measures();
        if (diagnostics != null || measures.forecast() != null) {
            rows.add(DiagnosticsTable.write(diagnostics, measures.forecast()));
        }
        if (diagnostics != null) {
            diagnostics.residualQuantiles().forEach(quantile -> rows.add(DiagnosticsTable.writeResidual(quantile)));
        }
        if (measures.forecast() != null) {
            measures.forecast().calibration().forEach(bin -> rows.add(ForecastTables.write(bin)));
        }
        if (measures.forecaster() != null) {
            rows.addAll(ForecastTables.write(measures.forecaster()));
        }
        if (measures.liquidity() != null) {
            rows.addAll(LiquidityTables.write(measures.liquidity()));
        }
        rows.forEach(row -> row.set(Column.SYMBOL, stock.symbol()));
        return rows;
    }

    /** Decodes these rows, which are all of one fit. */
    private StockResult decodeFit(ResultRow fitRow, List<Term> knownTerms, @Nullable Liquidity liquidity) {
        List<ResultRow> coefficients = of(Table.COEFFICIENTS);
        List<ResultRow> diagnostics = of(Table.DIAGNOSTICS);
        List<Term> terms = coefficients.stream()
                .map(row -> CoefficientsTable.readTerm(row, knownTerms))
                .toList();
        Measures measures = new Measures(
                liquidity,
                ForecastTables.readForecaster(of(Table.FORECAST_WEIGHTS)),
                diagnostics.isEmpty()
                        ? null
                        : DiagnosticsTable.readForecast(diagnostics.get(0), of(Table.UP_CALIBRATION)));
        return FitsTable.read(
                        date,
                        fitRow,
                        coefficients.stream()
                                .map(CoefficientsTable::readEstimate)
                                .toList(),
                        fit -> new Outcome.Fitted(
                                fit.withCovariance(CovariancesTable.read(terms, of(Table.COVARIANCES))),
                                terms,
                                CoefficientsTable.readBaselines(of(Table.BASELINES)),
                                of(Table.LAWS).stream().map(LawsTable::read).toList(),
                                of(Table.MARKS).stream().map(MarksTable::read).toList(),
                                MarketFactsTable.read(fitRow, of(Table.MARKET_FACTS)),
                                diagnostics.isEmpty()
                                        ? null
                                        : DiagnosticsTable.read(diagnostics.get(0), of(Table.RESIDUALS))))
                .with(measures);
    }
}
