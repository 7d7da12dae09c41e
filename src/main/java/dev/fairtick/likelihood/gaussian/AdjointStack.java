package dev.fairtick.likelihood.gaussian;

import dev.fairtick.likelihood.cells.Cells;
import java.util.ArrayList;
import java.util.List;

/** A stack of the states that a {@link GaussianFilter} took its steps from, kept in pages so that it never copies. */
final class AdjointStack {
    private static final int PAGE = 4096;

    /** After {@link #pop}: the mean gap, and the share of the cell that remained, which is 1 only at its first step. */
    double gap;

    double remaining;

    private final List<double[]> pages = new ArrayList<>();
    private int size;

    void push(double[] column, double meanGap, double remainingShare) {
        int width = column.length + 2;
        if (size == pages.size() * PAGE) {
            Cells.requireRoom((double) size * width / 16);
            pages.add(new double[PAGE * width]);
        }
        double[] page = pages.get(size / PAGE);
        int at = size++ % PAGE * width;
        page[at] = meanGap;
        page[at + 1] = remainingShare;
        System.arraycopy(column, 0, page, at + 2, column.length);
    }

    void pop(double[] column) {
        double[] page = pages.get(--size / PAGE);
        int at = size % PAGE * (column.length + 2);
        gap = page[at];
        remaining = page[at + 1];
        System.arraycopy(page, at + 2, column, 0, column.length);
    }
}
