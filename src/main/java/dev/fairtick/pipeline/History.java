package dev.fairtick.pipeline;

import dev.fairtick.book.ModelFamily;
import dev.fairtick.results.Results;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The recent fits that a day is judged against. A day that this run refits counts with its new estimates, so the
 * outcome does not depend on which day is published first.
 */
final class History {
    /** How many calibrated days before a day are recent. */
    private static final int DAYS = 5;

    private final Results results;
    private final ModelFamily model;
    private final NavigableSet<LocalDate> dates;
    private final Map<LocalDate, CompletableFuture<Map<String, StoredFit>>> refits = new ConcurrentHashMap<>();

    History(Results results, ModelFamily model) throws IOException {
        this.results = results;
        this.model = model;
        dates = new TreeSet<>(results.dates(model.name()));
    }

    /** Says that this run refits some stocks of a day. Call it for every such day before asking anything. */
    void expect(LocalDate date, CompletableFuture<DayRows> rows) {
        dates.add(date);
        refits.put(
                date,
                rows.thenApply(fresh -> StoredFit.in(fresh, model.describe().terms())));
    }

    /** Done when this run has fitted all that it will of a day's recent days. */
    CompletableFuture<Void> whenKnown(LocalDate date) {
        return CompletableFuture.allOf(
                recent(date).stream().map(refits::get).filter(Objects::nonNull).toArray(CompletableFuture<?>[]::new));
    }

    /** For each of these symbols, its recent fits that have estimates or are to be tried again, the latest first. */
    Map<String, List<StoredFit>> before(LocalDate date, Collection<String> symbols) throws IOException {
        Map<String, List<StoredFit>> history = new HashMap<>();
        for (LocalDate earlier : recent(date)) {
            Map<String, StoredFit> fits = fitsOf(earlier);
            for (String symbol : symbols) {
                StoredFit fit = fits.get(symbol);
                if (fit != null && (fit.fit().hasEstimates() || fit.awaitsRetry())) {
                    history.computeIfAbsent(symbol, key -> new ArrayList<>()).add(fit);
                }
            }
        }
        return history;
    }

    /** The symbols that had ticks on the calibrated day before this one, and have none on it. */
    List<String> missingFrom(Selection.Day day) throws IOException {
        LocalDate previous = dates.lower(day.date());
        Map<String, StoredFit> fits = previous == null ? new TreeMap<>() : fitsOf(previous);
        day.stocks().forEach(stock -> fits.remove(stock.symbol()));
        return fits.keySet().stream()
                .filter(symbol -> Objects.requireNonNull(fits.get(symbol)).row().get("rows_read") != null)
                .toList();
    }

    private Map<String, StoredFit> fitsOf(LocalDate date) throws IOException {
        Map<String, StoredFit> fits = StoredFit.in(
                DayRows.read(results, model.name(), date, StoredFit.TABLES),
                model.describe().terms());
        fits.putAll(refits.getOrDefault(date, CompletableFuture.completedFuture(Map.of()))
                .join());
        return fits;
    }

    private List<LocalDate> recent(LocalDate date) {
        return dates.headSet(date, false).descendingSet().stream().limit(DAYS).toList();
    }
}
