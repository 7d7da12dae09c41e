package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.kernel.Kernel;
import java.util.Arrays;

/**
 * The update step of a lattice filter, which is Bayes' rule: it multiplies the law of the efficient price by the
 * likelihood of what was observed at each lattice point, and drops the tails that have become negligible.
 *
 * <p>At point i the log-likelihood, or potential, is {@code tilt * i - sum over k of hazards[k] * growth[k][i]}. A
 * level near its maximum is taken out before the exponential, so that nothing overflows.
 */
final class Weighing {
    static final double LN2 = Math.log(2);

    /** A peak under this means that the events call for a price that the lattice does not reach. */
    private static final double LOST = 1e-200;

    /** How far a potential may rise above the level that is taken out of it, in nats. */
    private static final double HEADROOM = 100;

    private final Kernel kernel;
    private final double smallestShare;

    /** Keeps the points that are within {@code depth} nats of the peak. */
    Weighing(Kernel kernel, double depth) {
        this.kernel = kernel;
        smallestShare = Math.exp(-depth);
    }

    /** For each event type, the factor by which its rate at point i exceeds that at point 0. */
    double[][] growthTable(double[] slopes, double spacing, int points) {
        double[][] growth = new double[slopes.length][points];
        for (int k = 0; k < slopes.length; k++) {
            double perPoint = slopes[k] * spacing;
            Arrays.setAll(growth[k], i -> perPoint * i);
            kernel.exp(growth[k], 0, 1, points);
        }
        return growth;
    }

    /**
     * Sets {@code posterior} to {@code prior * 2^doublings * exp(potential - level)}.
     *
     * @param hazards for each event type, the events expected at the prior's first point
     * @param factor receives what each point was multiplied by
     * @return the level, or minus infinity if the mass is lost
     */
    double apply(
            LatticeDensity prior,
            double tilt,
            double[] hazards,
            double[][] growth,
            int doublings,
            double[] factor,
            LatticeDensity posterior) {
        int count = prior.count;
        kernel.potential(tilt, hazards, growth, factor, count);
        double level = nearMaximum(factor, count, Math.max(0, tilt * count));
        kernel.exp(factor, level, powerOfTwo(doublings), count);
        posterior.place(prior.first, count, prior.level);
        posterior.peak = kernel.multiply(prior.values, prior.from, factor, posterior.values, count);
        if (!(posterior.peak > LOST && Double.isFinite(level + posterior.peak))) {
            return Double.NEGATIVE_INFINITY;
        }
        posterior.trim(posterior.peak * smallestShare);
        return level;
    }

    /** The potential at the middle point is near enough, unless it is far under the known ceiling. */
    private static double nearMaximum(double[] potential, int count, double ceiling) {
        double level = potential[count / 2];
        if (!(level > ceiling - HEADROOM)) {
            for (int i = 0; i < count; i++) {
                level = Math.max(level, potential[i]);
            }
        }
        return level;
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
    }
}
