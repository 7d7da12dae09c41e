package dev.fairtick.likelihood.cells;

import dev.fairtick.likelihood.Budget;
import java.util.Arrays;
import java.util.BitSet;

/** A partition of a tape's observed time. Within a cell the efficient price is held at its value at the cell's node. */
public final class Cells {
    /** More cells than this would not fit in a small executor beside a large tape. */
    static final int MAX_CELLS = 3_000_000;

    private double[] node = new double[64];
    private double[] end = new double[64];
    private final BitSet opens = new BitSet();
    private int size;

    /** Says that the next cell is the first of a spell. */
    public void openSpell() {
        opens.set(size);
    }

    public void add(double nodeTime, double endTime) {
        if (size == node.length) {
            requireRoom(size + 1.0);
            node = Arrays.copyOf(node, Math.min(2 * size, MAX_CELLS));
            end = Arrays.copyOf(end, node.length);
        }
        node[size] = nodeTime;
        end[size++] = endTime;
    }

    public static void requireRoom(double cells) {
        if (!(cells <= MAX_CELLS)) {
            throw new Budget.ExhaustedException("it needs more than " + MAX_CELLS + " time steps (shorten the window)");
        }
    }

    public int size() {
        return size;
    }

    public double node(int cell) {
        return node[cell];
    }

    public double end(int cell) {
        return end[cell];
    }

    public boolean opensSpell(int cell) {
        return opens.get(cell);
    }

    /** The last cell of the spell that this cell is in. */
    public int lastOfSpell(int cell) {
        int next = opens.nextSetBit(cell + 1);
        return (next < 0 ? size : next) - 1;
    }
}
