package dev.fairtick.spark.ingest;

import dev.fairtick.lake.TickDay;
import java.util.Iterator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Merges runs, which come in the order of their keys, into each stock-day's ticks in order of time. A run is opened
 * only when its first tick is due, so memory holds just the runs that overlap: one, for a file that is in order.
 */
final class MergedRuns {
    private static final class Cursor {
        final TickRun run;
        int index;

        Cursor(TickRun run) {
            this.run = run;
        }

        int compareTo(Cursor other) {
            return run.compare(index, other.run, other.index);
        }
    }

    private final Iterator<TickRun> runs;
    private final PriorityQueue<Cursor> open = new PriorityQueue<>(Cursor::compareTo);
    private @Nullable Cursor upcoming;
    private boolean upcomingIsOfDay;
    private @Nullable TickDay day;

    MergedRuns(Iterator<TickRun> runs) {
        this.runs = runs;
        fetch();
    }

    /** Passes over what is left of the present stock-day, and returns the next, or null at the end. */
    @Nullable
    TickDay nextDay() {
        while (upcomingIsOfDay) {
            fetch();
        }
        open.clear();
        day = upcoming == null ? null : upcoming.run.day();
        upcomingIsOfDay = upcoming != null;
        return day;
    }

    /** The next tick of the present stock-day, or null at its end. */
    @Nullable
    TickRow next() {
        while (upcoming != null && upcomingIsOfDay && (open.isEmpty() || upcoming.compareTo(open.element()) < 0)) {
            open.add(upcoming);
            fetch();
        }
        Cursor first = open.peek();
        if (first == null) {
            return null;
        }
        TickRow row = first.run.row(first.index);
        if (open.size() == 1 && first.index + 1 < first.run.size()) {
            first.index++;
        } else {
            open.remove();
            if (++first.index < first.run.size()) {
                open.add(first);
            }
        }
        return row;
    }

    private void fetch() {
        upcoming = runs.hasNext() ? new Cursor(runs.next()) : null;
        upcomingIsOfDay = upcoming != null && upcoming.run.day().equals(day);
    }
}
