package dev.fairtick.likelihood;

/**
 * The weights of one Brownian step on a lattice: a sampled Gaussian, scaled to sum to 1. All are positive, and the
 * tails stay right under the exponential tilt of a burst of events, which those of a finite difference do not.
 */
final class Stencil {
    /** Standard deviations to each side. Six lose mass in the bursts of real stocks. */
    private static final double REACH = 7.5;

    /** The weight at each distance from the centre. */
    final double[] weights;

    /** The weights' derivatives with respect to the logarithm of the volatility. */
    final double[] derivatives;

    /**
     * Makes the stencil of a step.
     *
     * @param planned the variance that the mesh was made for, in squared lattice spacings. It alone sets the reach, so
     *     that the weights are smooth in the volatility.
     * @param ratio the actual variance over the planned one
     */
    Stencil(double planned, double ratio) {
        double variance = planned * ratio;
        weights = new double[1 + (int) Math.ceil(REACH * Math.sqrt(planned))];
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

    int reach() {
        return weights.length - 1;
    }
}
