package dev.fairtick.likelihood.coupling;

import dev.fairtick.model.Tape;
import java.io.Serializable;
import java.util.List;

/**
 * Consecutive cells of time, each 2^level seconds long. They are counted from the epoch, so the cells of any two stocks
 * either coincide or nest.
 *
 * @param first the number of the first cell
 */
public record Clock(int level, long first, int cells) implements Serializable {
    /** Cells of 2 s give the real stocks' correlations as well as shorter ones do, with errors a twentieth larger. */
    private static final int USUAL_LEVEL = 1;

    /** Below this level a cell is not a whole number of nanoseconds. */
    private static final int LOWEST_LEVEL = -9;

    private static final int FEWEST_CELLS = 500;
    private static final int MOST_CELLS = 12_000;

    /** The clock that suits the time from the first of these tapes' observations to the last. */
    public static Clock of(List<Tape> tapes) {
        long start = tapes.stream()
                .mapToLong(tape -> tape.nanos(tape.spells().get(0).start()))
                .min()
                .orElseThrow();
        long end = tapes.stream()
                .mapToLong(tape -> tape.nanos(tape.end(tape.rows() - 1)))
                .max()
                .orElseThrow();
        int level = USUAL_LEVEL;
        while (level > LOWEST_LEVEL && (end - start) / nanos(level) < FEWEST_CELLS) {
            level--;
        }
        while ((end - start) / nanos(level) > MOST_CELLS) {
            level++;
        }
        return spanning(
                level, Math.floorDiv(start, nanos(level)), Math.floorDiv(Math.max(start, end - 1), nanos(level)));
    }

    public double seconds() {
        return Math.scalb(1.0, level);
    }

    /** When a cell starts, in nanoseconds since the epoch. */
    public long start(int cell) {
        return (first + cell) * nanos(level);
    }

    /** The cells of a level that is as high or higher which cover these. */
    Clock at(int higher) {
        return spanning(higher, first >> (higher - level), (first + cells - 1) >> (higher - level));
    }

    /** The cells from the first of either to the last of either, at the higher of their levels. */
    Clock union(Clock other) {
        Clock ours = at(Math.max(level, other.level));
        Clock theirs = other.at(ours.level);
        return spanning(ours.level, Math.min(ours.first, theirs.first), Math.max(ours.end(), theirs.end()) - 1);
    }

    /** The same time in 25 to 50 cells, or in these if they are fewer: the blocks of a robust standard error. */
    public Clock blocks() {
        Clock blocks = this;
        while (blocks.cells > 50) {
            blocks = blocks.at(blocks.level + 1);
        }
        return blocks;
    }

    /** The cell that holds a cell of a clock whose level is as low or lower. */
    int holding(Clock finer, int cell) {
        return (int) (((finer.first + cell) >> (level - finer.level)) - first);
    }

    /** The cell that holds an instant, in nanoseconds since the epoch. */
    int holding(long instant) {
        return (int) (Math.floorDiv(instant, nanos(level)) - first);
    }

    private long end() {
        return first + cells;
    }

    private static Clock spanning(int level, long first, long last) {
        return new Clock(level, first, Math.toIntExact(last - first + 1));
    }

    private static long nanos(int level) {
        return level < 0 ? 1_000_000_000L >> -level : 1_000_000_000L << level;
    }
}
