package dev.fairtick.pipeline;

import dev.fairtick.lake.StoredTicks;
import dev.fairtick.results.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What is left to do of one day, given its stored rows.
 *
 * @param due the stock-days whose input or settings have changed, or whose rows are not whole
 * @param pairs by basket, the pairs that have such a stock or no row. For a joint fit, all of them or none
 * @param standing the stored fits that were asked for and are up to date
 */
record DayPlan(
        Selection.Day day,
        List<StoredTicks> due,
        Map<String, List<List<String>>> pairs,
        Map<String, StoredFit> standing,
        boolean hasStrayRows) {
    static DayPlan of(Selection.Day day, DayRows stored, Calibration calibration, boolean force) {
        Map<String, StoredFit> fits =
                StoredFit.in(stored, calibration.model().describe().terms());
        Set<String> hasCoefficients = stored.ownRows(Table.COEFFICIENTS).keySet();
        Map<String, StoredFit> standing = new TreeMap<>();
        for (StoredTicks stock : day.stocks()) {
            StoredFit fit = fits.get(stock.symbol());
            boolean whole = fit != null
                    && (fit.row().get("log_likelihood") == null
                            ? !hasCoefficients.contains(stock.symbol())
                            : fit.fit().hasEstimates());
            if (!force
                    && fit != null
                    && whole
                    && fit.row().text("fingerprint").equals(calibration.fingerprint(stock))) {
                standing.put(stock.symbol(), fit);
            }
        }
        Map<String, Set<List<String>>> storedPairs = stored.rows(Table.CORRELATIONS).stream()
                .collect(Collectors.groupingBy(
                        row -> row.text("basket"), Collectors.mapping(DayRows::symbols, Collectors.toSet())));
        Map<String, List<List<String>>> pairs = new TreeMap<>();
        boolean strays = false;
        for (Map.Entry<String, List<String>> basket : day.baskets().entrySet()) {
            List<List<String>> all = pairsOf(basket.getValue());
            Set<List<String>> had = storedPairs.getOrDefault(basket.getKey(), Set.of());
            List<List<String>> missing = all.stream()
                    .filter(pair -> !had.contains(pair) || !standing.keySet().containsAll(pair))
                    .toList();
            boolean shrunk = !basket.getKey().equals(Selection.DEFAULT_BASKET)
                    && !Set.copyOf(all).containsAll(had);
            strays |= shrunk;
            if (!missing.isEmpty() || (shrunk && calibration.joint())) {
                pairs.put(basket.getKey(), calibration.joint() ? all : missing);
            }
        }
        return new DayPlan(
                day,
                day.stocks().stream()
                        .filter(stock -> !standing.containsKey(stock.symbol()))
                        .toList(),
                pairs,
                standing,
                strays);
    }

    boolean isDone() {
        return due.isEmpty() && pairs.isEmpty() && !hasStrayRows;
    }

    /** The stock-days that need a task, the largest first so that none of those starts late. */
    List<StockTask.Input> tasks() {
        Set<String> paired = pairs.values().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        return day.stocks().stream()
                .filter(stock -> !standing.containsKey(stock.symbol()) || paired.contains(stock.symbol()))
                .sorted(Comparator.comparingLong(StoredTicks::bytes).reversed())
                .map(stock -> new StockTask.Input(stock, standing.get(stock.symbol()), paired.contains(stock.symbol())))
                .toList();
    }

    private static List<List<String>> pairsOf(List<String> members) {
        return IntStream.range(0, members.size())
                .boxed()
                .flatMap(i ->
                        members.subList(i + 1, members.size()).stream().map(other -> List.of(members.get(i), other)))
                .toList();
    }
}
