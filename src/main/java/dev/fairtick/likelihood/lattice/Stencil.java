package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.kernel.Kernel;

/**
 * The weights of one Brownian step on a lattice: a sampled Gaussian, scaled to sum to 1. All are positive, and the
 * tails stay right under the exponential tilt of a burst of events, which those of a finite difference do not.
 */
public final class Stencil {
    /** Standard deviations to each side. Six lose mass in the bursts of real stocks. */
    static final double FULL_REACH = 7.5;

    /** Enough for a step over which the efficient price is known to move no more than it usually does. */
    static final double SHORT_REACH = 4.5;

    /** The weight at each distance from the centre. */
    public final double[] weights;

    /** The weights' derivatives with respect to the logarithm of the volatility. */
    public final double[] derivatives;

    /**
     * Makes the stencil of a step.
     *
     * @param planned the variance that the mesh was made for, in squared lattice spacings. It alone sets the reach, so
     *     that the weights are smooth in the volatility.
     * @param ratio the actual variance over the planned one
     */
    public Stencil(double planned, double ratio) {
        this(planned, ratio, FULL_REACH);
    }

    Stencil(double planned, double ratio, double deviations) {
        double variance = planned * ratio;
        weights = new double[1 + (int) Math.rint(deviations * Math.sqrt(planned))];
        derivatives = new double[weights.length];
        double total = 0;
        double squares = 0;
        for (int j = 0; j < weights.length; j++) {
            weights[j] = Math.exp(-0.5 * j * j / variance);
            total += (j == 0 ? 1 : 2) * weights[j];
            squares += 2.0 * j * j * weights[j];
        }
        for (int j = 0; j < weights.length; j++) {
            weights[j] /= total;
            derivatives[j] = weights[j] * ((double) j * j - squares / total) / variance;
        }
    }

    public int reach() {
        return weights.length - 1;
    }

    /**
     * The prediction step of a lattice filter: sets {@code out} to the mass after this Brownian step.
     *
     * @param level of the lattice that the step is taken on, which is that of the mass or finer
     * @param padded working space
     */
    void diffuse(LatticeDensity mass, int level, Kernel kernel, LatticeDensity padded, LatticeDensity out) {
        out.place(mass.firstAt(level) - reach(), Kernel.roundUp(mass.countAt(level) + 2 * reach()), level);
        diffuseOnto(mass, kernel, padded, out);
    }

    /** As {@link #diffuse}, but only for the points at which {@code out} has been placed. */
    void diffuseOnto(LatticeDensity mass, Kernel kernel, LatticeDensity padded, LatticeDensity out) {
        int reach = reach();
        padded.place(out.first - reach, out.count + 2 * reach, out.level);
        padded.spread(mass);
        kernel.convolve(padded.values, reach, weights, out.values, out.count);
        out.peak = mass.peak;
    }
}
