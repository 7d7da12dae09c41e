package dev.fairtick.pipeline;

import dev.fairtick.model.Correlations;
import dev.fairtick.results.ResultRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the correlations of each basket, which were fitted pair by pair, a positive definite matrix. */
final class BasketMatrices {
    /** A matrix is raised to about this smallest eigenvalue, so that it can be factorised. */
    private static final double SMALLEST_EIGENVALUE = 1e-3;

    private static final String NOTE = "adjusted to make the matrix positive definite";

    private BasketMatrices() {}

    /** Sets each row's estimate from the unadjusted ones of its basket, so doing it twice changes nothing. */
    static List<ResultRow> positiveDefinite(List<ResultRow> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.text("basket"), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(BasketMatrices::adjust)
                .toList();
    }

    /** The matrix is of the stocks that have estimates. If it has a hole there is no matrix, and nothing is moved. */
    private static Stream<ResultRow> adjust(List<ResultRow> basket) {
        Map<List<String>, Double> raw = new HashMap<>();
        basket.stream()
                .filter(row -> row.get("unadjusted") != null)
                .forEach(row -> raw.put(DayRows.symbols(row), row.number("unadjusted")));
        List<String> members =
                raw.keySet().stream().flatMap(List::stream).distinct().sorted().toList();
        if (raw.isEmpty() || raw.size() < members.size() * (members.size() - 1) / 2) {
            return basket.stream().map(row -> withEstimate(row, row.number("unadjusted")));
        }
        Correlations matrix = new Correlations(
                        members.size(), (i, j) -> raw.getOrDefault(List.of(members.get(i), members.get(j)), 0.0))
                .withEigenvaluesAbove(SMALLEST_EIGENVALUE);
        return basket.stream()
                .map(row -> raw.containsKey(DayRows.symbols(row))
                        ? withEstimate(
                                row,
                                matrix.get(
                                        members.indexOf(row.text("symbol_1")), members.indexOf(row.text("symbol_2"))))
                        : row);
    }

    private static ResultRow withEstimate(ResultRow row, double estimate) {
        boolean moved = Double.compare(estimate, row.number("unadjusted")) != 0;
        String message = Stream.of(row.text("message").replaceFirst("(; )?" + NOTE, ""), moved ? NOTE : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        return row.with("estimate", estimate).with("message", message.isEmpty() ? null : message);
    }
}
