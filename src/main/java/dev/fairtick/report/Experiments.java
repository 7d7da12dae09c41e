package dev.fairtick.report;

import dev.fairtick.model.Term;
import dev.fairtick.report.words.TermWords;
import dev.fairtick.results.Results;
import dev.fairtick.results.TableValues;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The rows of the studies, impacts and liquidations that are within a report's scope. */
final class Experiments {
    /** By the table that says what an experiment is of, all its tables. */
    private static final Map<Table, List<Table>> TABLES = Map.of(
            Table.STUDY, List.of(Table.STUDY, Table.STUDY_PATH),
            Table.IMPACT, List.of(Table.IMPACT),
            Table.LIQUIDATION,
                    List.of(
                            Table.LIQUIDATION,
                            Table.LIQUIDATION_HISTOGRAM,
                            Table.LIQUIDATION_SCHEDULE,
                            Table.LIQUIDATION_CURVES));

    private Experiments() {}

    /** The rows by the name of their table. An experiment is left out whole if a stock or its fit is out of scope. */
    static Map<String, List<?>> read(Results results, Scope scope) throws IOException {
        Map<String, List<?>> tables = new TreeMap<>();
        for (Map.Entry<Table, List<Table>> kind : TABLES.entrySet()) {
            List<Map<String, Object>> described = TableValues.readAll(results, kind.getKey());
            Set<List<?>> outside = described.stream()
                    .filter(row -> !isWithin(row, scope))
                    .map(Experiments::key)
                    .collect(Collectors.toSet());
            for (Table table : kind.getValue()) {
                List<Map<String, Object>> all =
                        table == kind.getKey() ? described : TableValues.readAll(results, table);
                List<Map<String, Object>> rows =
                        all.stream().filter(row -> !outside.contains(key(row))).toList();
                if (table == Table.STUDY) {
                    rows.forEach(Experiments::addTitle);
                }
                tables.put(
                        table.label(),
                        table == Table.STUDY_PATH
                                ? paths(rows)
                                : rows.stream().map(Json::object).toList());
            }
        }
        return tables;
    }

    private static boolean isWithin(Map<String, Object> row, Scope scope) {
        String symbols = String.valueOf(row.getOrDefault("symbols", row.get("symbol")));
        return (scope.hasAll(List.of(symbols)) || scope.hasAll(List.of(symbols.split(",", -1))))
                && !(row.get("fit_date") instanceof LocalDate date && !scope.has(date));
    }

    private static void addTitle(Map<String, Object> row) {
        Term term = new Term((String) row.get("event"), String.valueOf(row.get("term")), 0);
        row.put("title", TermWords.titleOf(String.valueOf(row.get("model")), term));
    }

    private static List<?> key(Map<String, Object> row) {
        return Arrays.asList(row.get("model"), row.get("experiment"));
    }

    /**
     * A path has thousands of rows, so each stock's go in as columns, with prices to more digits than other numbers.
     */
    private static List<?> paths(List<Map<String, Object>> rows) {
        Map<List<?>, List<Map<String, Object>>> byStock = new LinkedHashMap<>();
        rows.forEach(row -> byStock.computeIfAbsent(
                        List.of(key(row), String.valueOf(row.get("symbol"))), key -> new ArrayList<>())
                .add(row));
        List<Object> paths = new ArrayList<>();
        for (List<Map<String, Object>> points : byStock.values()) {
            Map<String, Object> path = new LinkedHashMap<>(points.get(0));
            for (String column : List.of("time", "efficient_price", "reference_price")) {
                path.put(
                        column,
                        points.stream()
                                .map(point -> ((Number) point.getOrDefault(column, 0)).floatValue())
                                .toList());
            }
            paths.add(path);
        }
        return paths;
    }
}
