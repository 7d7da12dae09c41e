package dev.fairtick.spark.calibrate;

import dev.fairtick.calibration.StockResult;
import dev.fairtick.calibration.StockReviewer;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * The results that the days under way are reviewed against. A day that this run refits counts with its new estimates,
 * so the outcome does not depend on which day is published first. Days must be given in order, from one thread. Only
 * the last few are kept.
 */
final class RecentResults {
    private final Destination destination;
    private final NavigableSet<LocalDate> dates;
    private final NavigableMap<LocalDate, CompletableFuture<Map<String, StockResult>>> kept = new TreeMap<>();

    RecentResults(Destination destination) throws IOException {
        this.destination = destination;
        dates = new TreeSet<>(destination.dates());
    }

    /** The recent days' results by symbol, the latest day first. They are known once this run has fitted them. */
    CompletableFuture<List<Map<String, StockResult>>> before(LocalDate date) throws IOException {
        List<LocalDate> recent = dates.headSet(date, false).descendingSet().stream()
                .limit(StockReviewer.RECENT_DAYS)
                .toList();
        kept.keySet().retainAll(recent);
        List<CompletableFuture<Map<String, StockResult>>> days = new ArrayList<>();
        for (LocalDate day : recent) {
            if (!kept.containsKey(day)) {
                kept.put(day, CompletableFuture.completedFuture(bySymbol(destination.stocks(day), List.of())));
            }
            days.add(Objects.requireNonNull(kept.get(day)));
        }
        return CompletableFuture.allOf(days.toArray(CompletableFuture<?>[]::new))
                .thenApply(known -> days.stream().map(CompletableFuture::join).toList());
    }

    /** Says that this run refits some stocks of a day, and will have these results for them. */
    void expect(LocalDate date, List<StockResult> stored, CompletableFuture<List<StockResult>> refitted) {
        dates.add(date);
        kept.put(date, refitted.thenApply(fresh -> bySymbol(stored, fresh)));
    }

    private static Map<String, StockResult> bySymbol(List<StockResult> stored, List<StockResult> fresh) {
        Map<String, StockResult> results = new HashMap<>();
        Stream.concat(stored.stream(), fresh.stream()).forEach(result -> results.put(result.symbol(), result));
        return results;
    }
}
