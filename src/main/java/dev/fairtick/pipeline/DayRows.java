package dev.fairtick.pipeline;

import dev.fairtick.book.SignalModel;
import dev.fairtick.estimation.Status;
import dev.fairtick.store.ResultRow;
import dev.fairtick.store.Results;
import dev.fairtick.store.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of one date in the three tables of a calibration. */
public record DayRows(
        LocalDate date, List<ResultRow> fits, List<ResultRow> coefficients, List<ResultRow> correlations) {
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

    /**
     * Whether these stored rows already answer a request: the same inputs and settings, whole, and with no failure that
     * another try could mend.
     */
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
                    && (stock.files().isEmpty() || !fit.text("status").equals(Status.FAILED.label()))
                    && Objects.equals(coefficientRuns.get(stock.symbol()), expectedRun);
        });
        return stocksDone
                && day.baskets().entrySet().stream()
                        .allMatch(basket -> hasBasket(basket.getKey(), Set.copyOf(basket.getValue())));
    }

    /** These rows without those that involve any other symbol. */
    DayRows restrictedTo(Set<String> present) {
        return without(row -> !present.containsAll(symbols(row)));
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
        Predicate<ResultRow> refitted = row -> after.keySet().containsAll(symbols(row));
        Predicate<ResultRow> outdated = row -> symbols(row).stream().anyMatch(changed::contains);
        Set<String> refittedBaskets = baskets(fresh.correlations.stream());

        // The default basket is whatever a day has, so its pairs are replaced one by one. A named basket goes as a
        // whole, and so does a joint fit, every row of which rests on every member.
        Set<String> joint = baskets(Stream.concat(fits.stream(), fresh.fits.stream()));
        Set<String> replacedWhole = new HashSet<>(refittedBaskets);
        replacedWhole.removeIf(name -> name.equals(Selection.DEFAULT_BASKET) && !joint.contains(name));
        replacedWhole.addAll(baskets(fits.stream().filter(outdated)));

        DayRows kept = without(row -> isOwn(row)
                ? refitted.test(row)
                : outdated.test(row)
                        || replacedWhole.contains(row.text("basket"))
                        || (refitted.test(row) && refittedBaskets.contains(row.text("basket"))));
        return new DayRows(
                date,
                merge(kept.fits, fresh.fits),
                merge(kept.coefficients, fresh.coefficients),
                BasketMatrices.positiveDefinite(merge(kept.correlations, fresh.correlations)));
    }

    private DayRows without(Predicate<ResultRow> dropped) {
        UnaryOperator<List<ResultRow>> filter =
                rows -> rows.stream().filter(dropped.negate()).toList();
        return new DayRows(date, filter.apply(fits), filter.apply(coefficients), filter.apply(correlations));
    }

    private static Set<String> baskets(Stream<ResultRow> rows) {
        return rows.filter(row -> !isOwn(row)).map(row -> row.text("basket")).collect(Collectors.toSet());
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

    private static List<ResultRow> merge(List<ResultRow> stored, List<ResultRow> fresh) {
        return Stream.concat(stored.stream(), fresh.stream())
                .sorted(Comparator.comparing((ResultRow row) -> row.text("basket"))
                        .thenComparing(row -> String.join("\0", symbols(row))))
                .toList();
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
