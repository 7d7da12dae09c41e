package dev.fairtick.spark.calibrate;

import dev.fairtick.calibration.Outcome;
import dev.fairtick.calibration.PairResult;
import dev.fairtick.calibration.StockResult;
import dev.fairtick.calibration.SymbolPair;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.results.StoredDay;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is left to do of one day, given its stored results.
 *
 * @param stored every stock's stored result, asked for or not
 * @param upToDate the stored results that were asked for and still hold
 * @param fingerprints of every stock that was asked for
 * @param pairs by basket, the pairs that have a stock to refit, or no stored result. For a joint fit, all or none
 * @param spared the symbols whose stored fit stays because none of their present ticks is in the window. Rows that were
 *     cut by another calendar than the exchange's bring such an edge of the day before
 * @param absent the symbols that were fitted from this lake or table, and are not among those of the day now
 * @param basketHasShrunk whether stored pairs have to go, because a member has left their basket
 * @param reviews the stored fits whose review is to be done again
 */
record DayPlan(
        SelectedDays.Day day,
        List<StockResult> stored,
        Map<String, StockResult> upToDate,
        Map<String, String> fingerprints,
        Map<String, List<SymbolPair>> pairs,
        Set<String> spared,
        Set<String> absent,
        boolean basketHasShrunk,
        Reviews reviews) {

    /**
     * The reviews to do again.
     *
     * @param stale the symbols whose fit is up to date, but was reviewed against other earlier fits
     * @param unasked whether the day was not asked for, and is there only for its stale reviews
     */
    record Reviews(Set<String> stale, boolean unasked) {}

    /**
     * The work on one stock-day.
     *
     * @param stored its result, if that is up to date and only its review or its pairs are due
     */
    record StockTask(StoredTicks ticks, @Nullable StockResult stored, boolean toReview, boolean inBasket)
            implements Serializable {}

    static DayPlan of(
            SelectedDays.Day day, StoredDay stored, Fingerprints digests, StoredHistory history, boolean force)
            throws IOException {
        Map<String, String> fingerprints = new HashMap<>();
        day.stocks()
                .forEach(stock -> fingerprints.put(
                        stock.symbol(), digests.of(stock, stored.fingerprints().get(stock.symbol()))));
        Set<String> absent = stored.fingerprints().entrySet().stream()
                .filter(row -> !fingerprints.containsKey(row.getKey()) && digests.isOfThisSource(row.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        Set<String> outsideWindow = day.stocks().stream()
                .filter(stock -> digests.options()
                        .windowOf(stock.day())
                        .filter(stock::isOutside)
                        .isPresent())
                .map(StoredTicks::symbol)
                .collect(Collectors.toSet());
        Map<String, StockResult> upToDate = new TreeMap<>();
        Set<String> spared = new TreeSet<>();
        for (StockResult result : stored.result().stocks()) {
            String fingerprint = fingerprints.get(result.symbol());
            if (!force && fingerprint != null && stored.isUpToDate(result, fingerprint)) {
                upToDate.put(result.symbol(), result);
            } else if (!force
                    && result.outcome() instanceof Outcome.Fitted
                    && outsideWindow.contains(result.symbol())) {
                upToDate.put(result.symbol(), result);
                spared.add(result.symbol());
            }
        }

        Set<String> stale = history.staleAmong(
                day.date(),
                upToDate.values().stream()
                        .filter(result -> !spared.contains(result.symbol()))
                        .toList());

        DayPlan stocksOnly = new DayPlan(
                day,
                stored.result().stocks(),
                upToDate,
                fingerprints,
                Map.of(),
                spared,
                absent,
                false,
                new Reviews(stale, false));
        return stocksOnly.withPairs(stored, digests.options().joint());
    }

    private DayPlan withPairs(StoredDay storedDay, boolean joint) {
        Map<String, Set<SymbolPair>> storedPairs = new HashMap<>();
        storedDay
                .result()
                .baskets()
                .forEach(basket -> storedPairs.put(
                        basket.name(),
                        basket.pairs().stream().map(PairResult::pair).collect(Collectors.toSet())));

        Map<String, List<SymbolPair>> duePairs = new TreeMap<>();
        boolean anyShrunk = false;
        for (Map.Entry<String, List<String>> basket : day.baskets().entrySet()) {
            List<SymbolPair> all = SymbolPair.allOf(basket.getValue());
            Set<SymbolPair> had = storedPairs.getOrDefault(basket.getKey(), Set.of());
            List<SymbolPair> due = all.stream()
                    .filter(pair -> !had.contains(pair) || !upToDate.keySet().containsAll(pair.symbols()))
                    .toList();
            boolean shrunk =
                    hasFixedMembers(basket.getKey()) && !Set.copyOf(all).containsAll(had);
            anyShrunk |= shrunk;
            List<SymbolPair> wanted = joint && (shrunk || !due.isEmpty()) ? all : due;
            List<SymbolPair> possible = wanted.stream()
                    .filter(pair -> Collections.disjoint(joint ? basket.getValue() : pair.symbols(), spared))
                    .toList();
            if (!possible.isEmpty()) {
                duePairs.put(basket.getKey(), possible);
            }
        }
        return new DayPlan(day, stored, upToDate, fingerprints, duePairs, spared, absent, anyShrunk, reviews);
    }

    /** The part of this plan that fits nothing. */
    DayPlan reviewsOnly() {
        List<StoredTicks> stocks = day.stocks().stream()
                .filter(stock -> reviews.stale().contains(stock.symbol()))
                .toList();
        return new DayPlan(
                new SelectedDays.Day(date(), stocks, Map.of()),
                stored,
                upToDate,
                fingerprints,
                Map.of(),
                Set.of(),
                Set.of(),
                false,
                new Reviews(reviews.stale(), true));
    }

    LocalDate date() {
        return day.date();
    }

    /** The stock-days to fit. */
    List<StoredTicks> due() {
        return day.stocks().stream()
                .filter(stock -> !upToDate.containsKey(stock.symbol()))
                .toList();
    }

    boolean isDone() {
        return fitsNothing() && reviews.stale().isEmpty();
    }

    boolean fitsNothing() {
        return due().isEmpty() && pairs.isEmpty() && !basketHasShrunk;
    }

    /** The stock-days to fit or review, and those that their pairs need. */
    List<StockTask> tasks() {
        Set<String> paired = Set.copyOf(SymbolPair.symbolsOf(
                pairs.values().stream().flatMap(List::stream).toList()));
        return day.stocks().stream()
                .map(stock -> new StockTask(
                        stock,
                        upToDate.get(stock.symbol()),
                        !upToDate.containsKey(stock.symbol()) || reviews.stale().contains(stock.symbol()),
                        paired.contains(stock.symbol())))
                .filter(task -> task.toReview() || task.inBasket())
                .toList();
    }

    /** The pairs to fit, but for those that need one of these stocks. They stay due. */
    Map<String, List<SymbolPair>> pairsWithout(Set<String> symbols, boolean joint) {
        Map<String, List<SymbolPair>> possible = new TreeMap<>();
        pairs.forEach((basket, due) -> {
            List<SymbolPair> left = due.stream()
                    .filter(pair -> Collections.disjoint(pair.symbols(), symbols))
                    .toList();
            if (!left.isEmpty() && (!joint || left.size() == due.size())) {
                possible.put(basket, left);
            }
        });
        return possible;
    }

    /** The members of the baskets that a stock can leave. */
    Map<String, List<String>> fixedBaskets() {
        Map<String, List<String>> fixed = new TreeMap<>(day.baskets());
        fixed.keySet().removeIf(name -> !hasFixedMembers(name));
        return fixed;
    }

    /** The default basket is whatever a run has, so a run of fewer symbols takes none out of it. */
    private static boolean hasFixedMembers(String basket) {
        return !basket.equals(Selection.DEFAULT_BASKET);
    }
}
