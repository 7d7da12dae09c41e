package dev.fairtick.likelihood;

import java.util.Arrays;
import java.util.BitSet;

/** A partition of a tape's observed time. Within a cell the efficient price is held at its value at the cell's node. */
final class Cells {
    /** More cells than this would not fit in a small executor beside a large tape. */
    static final int MAX_CELLS = 3_000_000;

    private double[] node = new double[64];
    private double[] end = new double[64];
    private final BitSet opens = new BitSet();
    private int size;

    /** Says that the next cell is the first of a spell. */
    void openSpell() {
        opens.set(size);
    }

    void add(double nodeTime, double endTime) {
        if (size == node.length) {
            requireRoom(size + 1.0);
            node = Arrays.copyOf(node, Math.min(2 * size, MAX_CELLS));
            end = Arrays.copyOf(end, node.length);
        }
        node[size] = nodeTime;
        end[size++] = endTime;
    }

    static void requireRoom(double cells) {
        if (!(cells <= MAX_CELLS)) {
            throw new Budget.ExhaustedException("it needs more than " + MAX_CELLS + " time steps (shorten the window)");
        }
    }

    int size() {
        return size;
    }

    double node(int cell) {
        return node[cell];
    }

    double end(int cell) {
        return end[cell];
    }

    boolean opensSpell(int cell) {
        return opens.get(cell);
    }

    /** The last cell of the spell that this cell is in. */
    int lastOfSpell(int cell) {
        int next = opens.nextSetBit(cell + 1);
        return (next < 0 ? size : next) - 1;
    }
}
