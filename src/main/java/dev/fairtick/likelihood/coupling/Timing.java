package dev.fairtick.likelihood.coupling;

import java.io.Serializable;

/**
 * When within each cell its reading was taken.
 *
 * <p>Let x run from 0 to 1 over a cell, and F(x) be the share of its precision that lies after x. The reading is then
 * the Brownian motion at the cell's start, plus the integral of F against its moves, plus noise. Three moments of F are
 * kept. The integral of the product of two stocks' F is taken to be {@code level * level' + slope * slope'}, which is
 * exact if either is a straight line, as it is where events are expected evenly.
 */
final class Timing implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double ROOT_3 = Math.sqrt(3);

    /** The integrals of F against the orthonormal 1 and sqrt(3) (1 - 2x), and against itself. */
    final float[] level;

    final float[] slope;
    final float[] square;

    Timing(int cells) {
        level = new float[cells];
        slope = new float[cells];
        square = new float[cells];
    }

    /** Adds a stretch of a cell over which F has this value. */
    void add(int cell, double from, double to, double value) {
        level[cell] += (float) (value * (to - from));
        slope[cell] += (float) (value * (to - from) * ROOT_3 * (1 - from - to));
        square[cell] += (float) (value * value * (to - from));
    }

    /**
     * Adds a stretch that is a whole cell of a finer clock.
     *
     * @param share that cell's share of the precision
     * @param later the share of the cells after it
     */
    void add(int cell, double from, double to, Timing finer, int part, double share, double later) {
        double length = to - from;
        double partLevel = finer.level[part];
        add(cell, from, to, later);
        level[cell] += (float) (length * share * partLevel);
        slope[cell] += (float) (length * share * (ROOT_3 * (1 - from - to) * partLevel + length * finer.slope[part]));
        square[cell] += (float) (length * share * (2 * later * partLevel + share * finer.square[part]));
    }
}
