package dev.fairtick.likelihood.coupling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/** A stock's data as one noisy reading, in each cell of a clock, of the standard Brownian motion that drives it. */
final class Readings implements Serializable {
    private static final long serialVersionUID = 1;

    /** The variance of the noise in a cell that was not observed. */
    private static final double UNOBSERVED = 1e12;

    final Clock clock;
    final Timing timing;

    /** The cells at whose start the motion is set back to 0, because a spell opens. */
    final BitSet opens;

    final double[] value;

    /** The variance of each reading's noise. */
    final double[] noise;

    Readings(Clock clock, Timing timing, BitSet opens) {
        this.clock = clock;
        this.timing = timing;
        this.opens = opens;
        value = new double[clock.cells()];
        noise = new double[clock.cells()];
        Arrays.fill(noise, UNOBSERVED);
    }

    /** These readings on a clock that covers this one, and whose level is as high or higher. */
    Readings on(Clock other) {
        if (other.equals(clock)) {
            return this;
        }
        Readings merged = new Readings(other, new Timing(other.cells()), new BitSet());
        double[] shares = shares(other);
        double length = clock.seconds() / other.seconds();
        double later = 0;
        for (int cell = 0; cell < shares.length; cell++) {
            int into = other.holding(clock, cell);
            double from = (clock.start(cell) - other.start(into)) / 1e9 / other.seconds();
            if (cell == 0 || from == 0) {
                later = 1;
                merged.timing.add(into, 0, from, later);
            }
            later -= shares[cell];
            merged.timing.add(into, from, from + length, timing, cell, shares[cell], later);
            merged.value[into] += shares[cell] * value[cell];
            merged.noise[into] = shares[cell] > 0 ? shares[cell] * noise[cell] : merged.noise[into];
            merged.opens.set(into, merged.opens.get(into) || opens.get(cell));
        }
        return merged;
    }

    /**
     * Each cell's share of the precision of the other clock's cell that holds it; 0 before a spell that opens there.
     */
    double[] shares(Clock other) {
        double[] shares = new double[noise.length];
        double[] totals = new double[other.cells()];
        int opened = -1;
        for (int cell = noise.length - 1; cell >= 0; cell--) {
            int into = other.holding(clock, cell);
            shares[cell] = into == opened ? 0 : 1 / noise[cell];
            totals[into] += shares[cell];
            opened = opens.get(cell) ? into : opened;
        }
        for (int cell = 0; cell < noise.length; cell++) {
            shares[cell] /= totals[other.holding(clock, cell)];
        }
        return shares;
    }
}
