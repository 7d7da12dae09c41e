package dev.fairtick.book.top;

/**
 * Cells for whole numbers from 1 up, so that a function of a size or a spread can be a small table. Each number under
 * 128 has a cell of its own, and above that a cell is at most 1.6% wide. Finding a cell takes no logarithm.
 */
public final class LogGrid {
    /** A cell is a double's exponent and the first six bits of its fraction. */
    private static final int DROPPED_BITS = 46;

    private static final long FIRST = Double.doubleToRawLongBits(1) >>> DROPPED_BITS;

    private LogGrid() {}

    public static int cell(double number) {
        return (int) ((Double.doubleToRawLongBits(number) >>> DROPPED_BITS) - FIRST);
    }

    /** The middle of a cell's whole numbers. For a cell that holds none, it is a number nearby. */
    public static double middle(int cell) {
        return (lowest(cell) + Math.max(lowest(cell), lowest(cell + 1) - 1)) / 2;
    }

    private static double lowest(int cell) {
        return Double.longBitsToDouble((cell + FIRST) << DROPPED_BITS);
    }
}
