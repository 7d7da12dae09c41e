package dev.fairtick.results;

import dev.fairtick.calibration.StockResult;
import dev.fairtick.estimation.Status;
import dev.fairtick.results.table.Column;
import dev.fairtick.results.table.CorrelationsTable;
import dev.fairtick.results.table.ResultRow;
import dev.fairtick.results.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Merges a day's new results into its stored rows. It works on rows, so that those which stay are not changed in any
 * column, whichever release wrote them.
 *
 * <p>A refitted stock's rows replace its old ones. Rows of other stocks and baskets stay, unless they rest on a stock
 * whose ticks or options have changed, or that has left their basket. A stock that was only reviewed again keeps its
 * coefficients and the run that they came from, and its pairs follow its new status.
 */
final class DayMerge {
    private static final Comparator<ResultRow> ORDER = Comparator.comparing(
                    (ResultRow row) -> Objects.requireNonNullElse(DayRows.basketOf(row), ""))
            .thenComparing(row -> String.join("\0", DayRows.symbolsOf(row)));

    private DayMerge() {}

    static DayRows merge(DayRows stored, DayUpdate update) {
        Map<String, String> before = stored.fingerprints();
        DayRows all = DayRows.encode(update.fresh(), update.runId());
        Map<String, String> refitted = all.fingerprints();

        // A new pair may rest on a stored fit that another run has replaced in the meantime.
        Predicate<String> overtaken = symbol -> !refitted.containsKey(symbol)
                && !Objects.equals(update.fresh().fingerprints().get(symbol), before.get(symbol));
        DayRows fresh = all.without(row -> DayRows.symbolsOf(row).stream().anyMatch(overtaken));
        Set<String> dropped = update.dropped();
        DayRows present = stored.without(row -> DayRows.symbolsOf(row).stream().anyMatch(dropped::contains));

        Predicate<ResultRow> outdated = outdated(before, refitted, update.baskets());
        Set<List<Object>> freshPairs =
                fresh.of(Table.CORRELATIONS).stream().map(DayMerge::key).collect(Collectors.toSet());
        // Every row of a joint fit rests on every member, so such a fit goes as a whole.
        Set<String> replacedBaskets = Stream.concat(
                        present.of(Table.FITS).stream().filter(outdated), fresh.of(Table.FITS).stream())
                .map(DayRows::basketOf)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        DayRows kept = present.without(row -> DayRows.basketOf(row) == null
                ? refitted.containsKey(row.text(Column.SYMBOL))
                : outdated.test(row)
                        || replacedBaskets.contains(row.text(Column.BASKET))
                        || freshPairs.contains(key(row)));

        DayRows merged = new DayRows(
                stored.date(),
                Stream.concat(withReviews(kept, update).stream(), fresh.rows().stream())
                        .sorted(ORDER)
                        .toList());
        merged.of(Table.CORRELATIONS).stream()
                .collect(Collectors.groupingBy(row -> row.text(Column.BASKET)))
                .values()
                .forEach(CorrelationsTable::makePositiveDefinite);
        return merged;
    }

    /** The stocks that an update has reviewed again, and whose fit no other run has replaced in the meantime. */
    static List<StockResult> reviewed(DayRows stored, DayUpdate update) {
        Map<String, String> before = stored.fingerprints();
        return update.reviewed().stream()
                .filter(stock -> before.getOrDefault(stock.symbol(), "")
                        .equals(update.fresh().fingerprints().get(stock.symbol())))
                .toList();
    }

    private static List<ResultRow> withReviews(DayRows stored, DayUpdate update) {
        Map<String, StockResult> reviewed = new HashMap<>();
        reviewed(stored, update).forEach(stock -> reviewed.put(stock.symbol(), stock));
        Predicate<ResultRow> ofReview = row -> row.table().role() == Table.Role.REVIEW
                && DayRows.basketOf(row) == null
                && reviewed.containsKey(row.text(Column.SYMBOL));
        List<ResultRow> rows = new ArrayList<>(stored.without(ofReview).rows());
        Map<String, String> runs = stored.ofOwnFits(Column.RUN_ID);
        reviewed.forEach((symbol, stock) -> DayRows.encode(stock, update.fresh()).stream()
                .filter(ofReview)
                .forEach(row -> rows.add(row.set(Column.RUN_ID, runs.get(symbol)))));
        for (ResultRow pair : stored.of(Table.CORRELATIONS)) {
            for (String symbol : DayRows.symbolsOf(pair)) {
                StockResult stock = reviewed.get(symbol);
                if (stock != null) {
                    CorrelationsTable.restate(pair, symbol, stock.fit().status() == Status.SUSPECT);
                }
            }
        }
        return rows;
    }

    /** Whether a basket's row rests on a stock that has changed, or that is no longer a member. */
    private static Predicate<ResultRow> outdated(
            Map<String, String> before, Map<String, String> refitted, Map<String, List<String>> baskets) {
        Predicate<String> changed = symbol ->
                refitted.containsKey(symbol) && !before.getOrDefault(symbol, "").equals(refitted.get(symbol));
        Map<String, Set<String>> members = new HashMap<>();
        baskets.forEach((name, symbols) -> members.put(name, Set.copyOf(symbols)));
        return row -> {
            Set<String> now = members.get(row.text(Column.BASKET));
            List<String> symbols = DayRows.symbolsOf(row);
            return symbols.stream().anyMatch(changed) || (now != null && !now.containsAll(symbols));
        };
    }

    private static List<Object> key(ResultRow row) {
        return List.of(row.text(Column.BASKET), DayRows.symbolsOf(row));
    }
}
