package dev.fairtick.spark.ingest;

import java.util.HashMap;
import java.util.Map;

/** Finds, among a stock-day's ticks in order of time, those that another file has given already. */
final class SharedRows {
    /** At the present instant: for each row's digest, how often each file has had it. */
    private final Map<Long, Map<Integer, Integer>> seen = new HashMap<>();

    private long instant;

    boolean isFromAnotherFileToo(TickRow tick, long digest) {
        if (tick.quote().nanos() != instant) {
            instant = tick.quote().nanos();
            seen.clear();
        }
        Map<Integer, Integer> counts = seen.computeIfAbsent(digest, key -> new HashMap<>());
        int most = counts.values().stream().reduce(0, Math::max);
        return counts.merge(tick.file(), 1, Integer::sum) <= most;
    }
}
