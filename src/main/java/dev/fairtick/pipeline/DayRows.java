package dev.fairtick.pipeline;

import dev.fairtick.book.SignalModel;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Correlations;
import dev.fairtick.store.ResultRow;
import dev.fairtick.store.Results;
import dev.fairtick.store.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of one date in the three tables of a calibration. */
public record DayRows(
        LocalDate date, List<ResultRow> fits, List<ResultRow> coefficients, List<ResultRow> correlations) {
    /** A basket's matrix is raised to about this smallest eigenvalue, so that it can be factorised. */
    private static final double SMALLEST_EIGENVALUE = 1e-3;

    static DayRows read(Results results, LocalDate date) throws IOException {
        return new DayRows(
                date,
                results.read(Table.FITS, SignalModel.NAME, date, Results.DAY_FILE),
                results.read(Table.COEFFICIENTS, SignalModel.NAME, date, Results.DAY_FILE),
                results.read(Table.CORRELATIONS, SignalModel.NAME, date, Results.DAY_FILE));
    }

    /** Writes {@code fits} last. If a run dies in between, its run_id differs from that of the coefficients. */
    void write(Results results) throws IOException {
        results.write(Table.COEFFICIENTS, SignalModel.NAME, date, Results.DAY_FILE, coefficients);
        results.write(Table.CORRELATIONS, SignalModel.NAME, date, Results.DAY_FILE, correlations);
        results.write(Table.FITS, SignalModel.NAME, date, Results.DAY_FILE, fits);
    }

    /** Whether these stored rows already answer a request: the same inputs and settings, whole, and with no failure. */
    boolean answers(Selection.Day day, Calibration calibration) {
        Map<String, ResultRow> own = ownFits();
        Map<String, String> coefficientRuns = new HashMap<>();
        coefficients.stream()
                .filter(DayRows::isOwn)
                .forEach(row -> coefficientRuns.put(row.text("symbol"), row.text("run_id")));
        boolean stocksDone = day.stocks().stream().allMatch(stock -> {
            ResultRow fit = own.getOrDefault(stock.symbol(), new ResultRow());
            String expectedRun = fit.get("log_likelihood") == null ? null : fit.text("run_id");
            return fit.text("fingerprint").equals(calibration.fingerprint(stock))
                    && !fit.text("status").equals(Status.FAILED.label())
                    && Objects.equals(coefficientRuns.get(stock.symbol()), expectedRun);
        });
        return stocksDone
                && day.baskets().entrySet().stream()
                        .allMatch(basket -> hasBasket(basket.getKey(), Set.copyOf(basket.getValue())));
    }

    /**
     * These stored rows, updated by the new ones. Rows of other symbols and baskets stay, unless they rest on a stock
     * whose inputs or settings have changed.
     */
    DayRows updatedBy(DayRows fresh) {
        Map<String, ResultRow> before = ownFits();
        Map<String, ResultRow> after = fresh.ownFits();
        Set<String> changed = after.values().stream()
                .filter(row -> !row.text("fingerprint")
                        .equals(before.getOrDefault(row.text("symbol"), new ResultRow())
                                .text("fingerprint")))
                .map(row -> row.text("symbol"))
                .collect(Collectors.toSet());
        Set<String> baskets =
                fresh.correlations.stream().map(row -> row.text("basket")).collect(Collectors.toSet());
        Predicate<ResultRow> replaced = row -> {
            boolean allRefitted = after.keySet().containsAll(symbols(row));
            if (isOwn(row)) {
                return allRefitted;
            }
            boolean basketRefitted = baskets.contains(row.text("basket"))
                    && (allRefitted || !row.text("basket").equals(Selection.DEFAULT_BASKET));
            return basketRefitted || symbols(row).stream().anyMatch(changed::contains);
        };
        return new DayRows(
                date,
                merge(fits, fresh.fits, replaced),
                merge(coefficients, fresh.coefficients, replaced),
                positiveDefinite(merge(correlations, fresh.correlations, replaced)));
    }

    private boolean hasBasket(String name, Set<String> members) {
        List<ResultRow> stored = correlations.stream()
                .filter(row -> row.text("basket").equals(name))
                .toList();
        long pairs = members.size() * (members.size() - 1L) / 2;
        return stored.stream().filter(row -> members.containsAll(symbols(row))).count() == pairs
                && (stored.size() == pairs || name.equals(Selection.DEFAULT_BASKET));
    }

    private Map<String, ResultRow> ownFits() {
        return fits.stream().filter(DayRows::isOwn).collect(Collectors.toMap(row -> row.text("symbol"), row -> row));
    }

    private static List<ResultRow> merge(List<ResultRow> stored, List<ResultRow> fresh, Predicate<ResultRow> replaced) {
        return Stream.concat(stored.stream().filter(replaced.negate()), fresh.stream())
                .sorted(Comparator.comparing((ResultRow row) -> row.text("basket"))
                        .thenComparing(row -> String.join("\0", symbols(row))))
                .toList();
    }

    /**
     * Sets each basket's estimates from its unadjusted ones. A pair with none counts as uncorrelated, and stays null.
     */
    private static List<ResultRow> positiveDefinite(List<ResultRow> rows) {
        List<ResultRow> adjusted = new ArrayList<>();
        for (List<ResultRow> basket : rows.stream()
                .collect(Collectors.groupingBy(row -> row.text("basket"), TreeMap::new, Collectors.toList()))
                .values()) {
            List<String> members = basket.stream()
                    .flatMap(row -> symbols(row).stream())
                    .distinct()
                    .sorted()
                    .toList();
            Map<List<String>, Double> raw = new HashMap<>();
            basket.stream()
                    .filter(row -> row.get("unadjusted") != null)
                    .forEach(row -> raw.put(symbols(row), row.number("unadjusted")));
            Correlations matrix = new Correlations(
                            members.size(), (i, j) -> raw.getOrDefault(List.of(members.get(i), members.get(j)), 0.0))
                    .withEigenvaluesAbove(SMALLEST_EIGENVALUE);
            for (ResultRow row : basket) {
                double entry = matrix.get(members.indexOf(row.text("symbol_1")), members.indexOf(row.text("symbol_2")));
                adjusted.add(raw.containsKey(symbols(row)) ? row.with("estimate", entry) : row);
            }
        }
        return adjusted;
    }

    private static boolean isOwn(ResultRow row) {
        return row.get("basket") == null;
    }

    /** The one symbol of a row, or the two of a pair. */
    public static List<String> symbols(ResultRow row) {
        return row.get("symbol") == null
                ? List.of(row.text("symbol_1"), row.text("symbol_2"))
                : List.of(row.text("symbol"));
    }
}
