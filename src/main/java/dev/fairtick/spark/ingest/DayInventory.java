package dev.fairtick.spark.ingest;

import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.Replacement;
import dev.fairtick.lake.SourceSpan;
import dev.fairtick.lake.TickDay;
import dev.fairtick.lake.TickKind;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;

/**
 * What the sorted input has of one stock-day, found before anything is written.
 *
 * @param spansByFile by the number of the file
 * @param mixed whether its rows are of several venues, to be consolidated
 * @param exchanges those of its trades
 * @param hasCopies whether a row that two of its files have is one row, and is to be kept once
 * @param halts from each instant on, whether a file of statuses says that trading is halted
 */
record DayInventory(
        TickDay key,
        SortedMap<Integer, SourceSpan> spansByFile,
        long rows,
        boolean mixed,
        Set<String> exchanges,
        boolean hasCopies,
        NavigableMap<Long, Boolean> halts,
        List<String> warnings)
        implements Serializable {
    /** Takes the inventory of each stock-day of a partition, and refuses one that cannot be stored. */
    static List<DayInventory> of(Iterator<TickRun> runs, Batch batch) {
        List<DayInventory> days = new ArrayList<>();
        MergedRuns ticks = new MergedRuns(runs);
        for (TickDay day = ticks.nextDay(); day != null; day = ticks.nextDay()) {
            DayTally tally = new DayTally(day, batch);
            for (TickRow tick = ticks.next(); tick != null; tick = ticks.next()) {
                tally.add(tick);
            }
            days.add(tally.finish());
        }
        return days;
    }

    /** A warning or an error about a stock-day. */
    static String describe(TickDay day, String text) {
        return (day.kind() == TickKind.TRADES ? "the trades of " : "") + day.symbol() + " on " + day.date() + ": "
                + text;
    }

    Replacement replacement(Lake lake, IngestOptions options) throws IOException {
        return new Replacement(
                lake, key, options.instruments().zoneOf(key.symbol()).orElseThrow(), List.copyOf(spansByFile.values()));
    }

    /** Whether the lake has to change. Refuses a change that it must not take. */
    boolean isDue(Lake lake, IngestOptions options) throws IOException {
        Replacement replacement = replacement(lake, options);
        if (replacement.changesNothing()) {
            return false;
        }
        replacement.checkLoss(rows);
        replacement.checkExchanges(exchanges);
        return true;
    }
}
