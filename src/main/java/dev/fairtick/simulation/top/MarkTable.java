package dev.fairtick.simulation.top;

import dev.fairtick.book.top.LogGrid;
import dev.fairtick.book.top.Mark;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The marks of one kind of event, laid out so that one is drawn in constant time. Sizes are in lots. */
final class MarkTable {
    /** The length of a guide. A bin has a dozen marks or so, and so its guide's mark is nearly always the one. */
    private static final int PARTS = 256;

    final double[] size;
    final double[] step;
    final double[] queueAfter;

    /** Within each bin of states, the probability of this mark and those before it. */
    private final double[] cumulative;

    /**
     * For each cell of the {@link LogGrid} of states, the first mark that each of so many equal parts of the unit
     * interval can give. The cells of one bin share a guide, and later cells have the last.
     */
    private final int[][] guides;

    /**
     * Takes at least one mark.
     *
     * @param stateUnit what the marks' states are divided by: the lot for queues, and 1 for spreads
     */
    MarkTable(List<Mark> marks, double lot, double stateUnit) {
        List<Mark> sorted = marks.stream()
                .sorted(Comparator.comparingDouble(Mark::stateFrom)
                        .thenComparingDouble(Mark::step)
                        .thenComparingDouble(Mark::size)
                        .thenComparingDouble(Mark::queueAfter))
                .toList();
        size = sorted.stream().mapToDouble(mark -> mark.size() / lot).toArray();
        step = sorted.stream().mapToDouble(Mark::step).toArray();
        queueAfter =
                sorted.stream().mapToDouble(mark -> mark.queueAfter() / lot).toArray();
        cumulative = sorted.stream().mapToDouble(Mark::probability).toArray();

        int[] firstMarks = IntStream.rangeClosed(0, size.length)
                .filter(n -> n == 0
                        || n == size.length
                        || sorted.get(n).stateFrom() > sorted.get(n - 1).stateFrom())
                .toArray();
        int bins = firstMarks.length - 1;
        IntUnaryOperator firstCell = bin ->
                LogGrid.cell(Math.max(1, Math.rint(sorted.get(firstMarks[bin]).stateFrom() / stateUnit)));
        guides = new int[firstCell.applyAsInt(bins - 1) + 1][];
        for (int bin = 0; bin < bins; bin++) {
            Arrays.fill(
                    guides,
                    bin == 0 ? 0 : firstCell.applyAsInt(bin),
                    guides.length,
                    accumulate(firstMarks[bin], firstMarks[bin + 1]));
        }
    }

    /** The index of a mark for the state in this cell. */
    int draw(int cell, double uniform) {
        int[] guide = guides[Math.min(cell, guides.length - 1)];
        int mark = guide[(int) (uniform * PARTS)];
        while (uniform >= cumulative[mark]) {
            mark++;
        }
        return mark;
    }

    /** Rounds up or down at random, so that the mean is kept, and to at least 1. */
    static double whole(double value, double uniform) {
        double rounded = Math.floor(value + uniform);
        return rounded < 1 ? 1 : rounded;
    }

    /** Turns one bin's probabilities into cumulative ones, and returns its guide. */
    private int[] accumulate(int from, int to) {
        double total = Arrays.stream(cumulative, from, to).sum();
        double sum = 0;
        for (int mark = from; mark < to; mark++) {
            sum += cumulative[mark] / total;
            cumulative[mark] = mark == to - 1 ? 1 : sum;
        }
        int[] guide = new int[PARTS];
        int mark = from;
        for (int part = 0; part < guide.length; part++) {
            while (cumulative[mark] <= (double) part / guide.length) {
                mark++;
            }
            guide[part] = mark;
        }
        return guide;
    }
}
