package dev.fairtick.spark.calibrate;

import dev.fairtick.calibration.Digest;
import dev.fairtick.calibration.StockReviewer;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Digests of the earlier fits that a stock-day is reviewed against. A stored review is up to date while its digest is.
 * They are made of fingerprints, so they are known before this run has fitted the earlier days. Days must be given in
 * order, and only the last few are kept.
 */
final class ReviewDigests {
    private final Destination destination;
    private final NavigableSet<LocalDate> dates;
    private final Map<LocalDate, Map<String, String>> fingerprints = new HashMap<>();

    ReviewDigests(Destination destination) throws IOException {
        this.destination = destination;
        dates = new TreeSet<>(destination.dates());
    }

    /** The digest for each of these symbols on a date. */
    Map<String, String> on(LocalDate date, Iterable<String> symbols) throws IOException {
        List<LocalDate> recent = dates.headSet(date, false).descendingSet().stream()
                .limit(StockReviewer.RECENT_DAYS)
                .toList();
        fingerprints.keySet().retainAll(recent);
        List<Map<String, String>> days = new ArrayList<>();
        for (LocalDate day : recent) {
            Map<String, String> known = fingerprints.get(day);
            days.add(known != null ? known : destination.fingerprints(day));
            fingerprints.put(day, days.get(days.size() - 1));
        }
        Map<String, String> digests = new HashMap<>();
        for (String symbol : symbols) {
            digests.put(
                    symbol,
                    Digest.of(days.stream()
                            .filter(day -> day.containsKey(symbol))
                            .map(day -> day.get(symbol))
                            .toList()));
        }
        return digests;
    }

    /** Says what the fingerprints of a day will be once its plan is carried out. */
    void expect(DayPlan plan, Map<String, String> stored) {
        Map<String, String> after = new HashMap<>(stored);
        plan.due()
                .forEach(stock -> after.put(stock.symbol(), plan.fingerprints().getOrDefault(stock.symbol(), "")));
        dates.add(plan.date());
        fingerprints.put(plan.date(), after);
    }

    /** The calibrated days after a date whose reviews can rest on it. */
    List<LocalDate> following(LocalDate date) {
        return dates.tailSet(date, false).stream()
                .limit(StockReviewer.RECENT_DAYS)
                .toList();
    }
}
