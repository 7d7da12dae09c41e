package dev.fairtick.ingest;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** When trading in each book stops and resumes, as files of statuses say. */
public final class Halts implements Serializable {
    private static final long serialVersionUID = 1;

    /** By symbol and venue: from each instant on, whether trading is halted. */
    private final Map<List<String>, NavigableMap<Long, Boolean>> changes = new HashMap<>();

    public void put(String symbol, String venue, long nanos, boolean halted) {
        changes.computeIfAbsent(List.of(symbol, venue), key -> new TreeMap<>()).put(nanos, halted);
    }

    /** Ends every halt at an instant after which nothing is known. */
    public void endAt(long nanos) {
        changes.values().forEach(book -> book.put(nanos, false));
    }

    /** Takes in those of another file. Where one file ends and the next begins with a halt, the halt holds. */
    public void add(Halts other) {
        other.changes.forEach((book, more) -> more.forEach((nanos, halted) ->
                changes.computeIfAbsent(book, key -> new TreeMap<>()).merge(nanos, halted, Boolean::logicalOr)));
    }

    public boolean knows(String symbol, String venue) {
        return changes.containsKey(List.of(symbol, venue));
    }

    public boolean isEmpty() {
        return changes.isEmpty();
    }

    /** The changes of a book that matter to ticks from one instant to another. None, if it is never halted then. */
    public NavigableMap<Long, Boolean> during(String symbol, String venue, long first, long last) {
        NavigableMap<Long, Boolean> all = changes.getOrDefault(List.of(symbol, venue), Collections.emptyNavigableMap());
        NavigableMap<Long, Boolean> within =
                new TreeMap<>(all.subMap(Objects.requireNonNullElse(all.floorKey(first), first), true, last, true));
        return within.containsValue(true) ? within : new TreeMap<>();
    }
}
