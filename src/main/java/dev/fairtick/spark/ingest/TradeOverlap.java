package dev.fairtick.spark.ingest;

import dev.fairtick.BadInputException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Tells how the files that have trades of one stock-day in the same hours belong together.
 *
 * <p>Two trades can be alike in every column, so a row that two files have is not always one trade. It is if the files
 * are copies, which share most of their rows where they overlap. Files that share few are parts of one table, or are
 * each of their own exchange, and all their rows count. Files of different layouts that share an exchange and not their
 * rows are two reports of the same trading, as Binance's trades and aggregated trades are, and cannot be merged.
 */
final class TradeOverlap {
    /** Files of different layouts are copies only if they share this much, since the rest would count twice. */
    private static final double NEARLY_ALL = 0.99;

    /** What one file has given so far. */
    private static final class Given {
        final Set<String> exchanges = new HashSet<>();

        /** The rows of other files between its first row and its latest. */
        long amid;

        long lastRow;
    }

    private final Map<Integer, Given> files = new TreeMap<>();
    private final SharedRows shared = new SharedRows();
    private long rows;
    private long copies;

    void add(TickRow tick, long digest) {
        rows++;
        Given given = files.computeIfAbsent(tick.file(), file -> new Given());
        given.amid += given.lastRow == 0 ? 0 : rows - given.lastRow - 1;
        given.lastRow = rows;
        given.exchanges.add(tick.venue());
        copies += shared.isFromAnotherFileToo(tick, digest) ? 1 : 0;
    }

    boolean areCopies() {
        return 2 * copies > overlap();
    }

    /** Refuses two reports of the same trading. */
    void check(List<Source> sources) {
        if (copies >= NEARLY_ALL * overlap() - 1) {
            return;
        }
        files.forEach((one, given) -> files.forEach((other, also) -> {
            boolean shareAnExchange = !Collections.disjoint(given.exchanges, also.exchanges)
                    || given.exchanges.contains("")
                    || also.exchanges.contains("");
            if (shareAnExchange
                    && !sources.get(one).layout().equals(sources.get(other).layout())) {
                throw new BadInputException(
                        sources.get(one).name() + " and " + sources.get(other).name()
                                + " have trades of the same hours, and not the same rows, so their volume would count"
                                + " twice: ingest one of them");
            }
        }));
    }

    /** The number of rows that lie within another file's hours, for the file that has the fewest of them. */
    private long overlap() {
        return files.values().stream()
                .mapToLong(given -> given.amid)
                .filter(amid -> amid > 0)
                .min()
                .orElse(0);
    }
}
