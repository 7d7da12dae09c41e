package dev.fairtick.likelihood.cells;

import dev.fairtick.model.Tape;
import java.util.Arrays;
import java.util.List;

/** Consecutive blocks of time, between which a log-likelihood is split for a robust standard error. */
public final class Blocks {
    /** With this many blocks a robust standard error is good to about a tenth. */
    public static final int USUAL = 40;

    /** The instants at which the second and later blocks start, in nanoseconds since the epoch. */
    private final long[] starts;

    public Blocks(long[] starts) {
        this.starts = starts.clone();
    }

    /** Blocks with equal shares of these tapes, where a share is half of observed time and half of events. */
    public static Blocks of(List<Tape> tapes, int count) {
        long first = tapes.stream()
                .mapToLong(tape -> tape.nanos(tape.spells().get(0).start()))
                .min()
                .orElseThrow();
        long last = tapes.stream()
                .mapToLong(tape -> tape.nanos(tape.end(tape.rows() - 1)))
                .max()
                .orElseThrow();
        long[] starts = new long[count - 1];
        for (int n = 1; n < count; n++) {
            long low = first;
            long high = last;
            while (high - low > 1) {
                long middle = low + (high - low) / 2;
                double share = tapes.stream()
                                .mapToDouble(tape -> shareBefore(tape, middle))
                                .sum()
                        / tapes.size();
                if (share * count < n) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            starts[n - 1] = high;
        }
        return new Blocks(starts);
    }

    public int count() {
        return starts.length + 1;
    }

    /** The block that an instant is in, given in nanoseconds since the epoch. */
    public int at(long instant) {
        int found = Arrays.binarySearch(starts, instant);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** For each block, the first cell whose node is in it or later; and lastly the number of cells. */
    public int[] firstCells(Tape tape, Cells cells) {
        int[] first = new int[count() + 1];
        int cell = 0;
        for (int block = 1; block < count(); block++) {
            double start = (starts[block - 1] - tape.originNanos()) / 1e9;
            while (cell < cells.size() && cells.node(cell) < start) {
                cell++;
            }
            first[block] = cell;
        }
        first[count()] = cells.size();
        return first;
    }

    private static double shareBefore(Tape tape, long instant) {
        double time = (instant - tape.originNanos()) / 1e9;
        double seconds = 0;
        for (Tape.Spell spell : tape.spells()) {
            seconds += Math.max(0, Math.min(time, spell.end()) - spell.start());
        }
        int low = 0;
        int high = tape.events();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (tape.end(tape.eventRow(middle)) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 0.5 * (seconds / tape.seconds() + low / Math.max(1.0, tape.events()));
    }
}
