package dev.fairtick.likelihood;

/**
 * What a cell's hazards do to one stock's Gaussian law, with mean x and variance v for the gap from the cell's anchor.
 *
 * <p>With r the expected hazards and b their slopes, let R, g, H and Q be the sums of r, r b, r b^2 and r b^4. The
 * potential is replaced by the parabola that has its expected level, slope and curvature, which is stable however large
 * the hazard. After a burst of events the rates change quickly, so a step takes only as much of the cell as changes no
 * log-rate by more than {@link #MAX_CHANGE}. The mean then moves by {@code pull} times the stock's column of the
 * covariance matrix, and the matrix loses {@code shrink} times that column's square.
 */
final class GaussianStep {
    private static final double MAX_CHANGE = 0.3;

    /** The share of the cell that the step took. */
    double share;

    double value;
    double pull;
    double shrink;

    // After retreat: derivatives with respect to x, v and the share of the cell that remained before the step.
    double meanAdjoint;
    double varianceAdjoint;
    double remainingAdjoint;

    private final double[] growth;
    private double level;
    private double slope;
    private double curvature;
    private double fourth;
    private double damping;
    private boolean partial;

    GaussianStep(int types) {
        growth = new double[types];
    }

    void take(Trace trace, int cell, double x, double v, double remaining) {
        level = 0;
        slope = 0;
        curvature = 0;
        fourth = 0;
        for (int k = 0; k < growth.length; k++) {
            double b = trace.slopes[k];
            growth[k] = Math.exp(b * x + 0.5 * b * b * v);
            double rate = trace.hazard[k][cell] * growth[k];
            level += rate;
            slope += rate * b;
            curvature += rate * (b * b);
            fourth += rate * (b * b * b * b);
        }
        double stiffness = stiffness(v);
        partial = stiffness * remaining > MAX_CHANGE;
        share = partial ? MAX_CHANGE / stiffness : remaining;
        damping = 1 / (1 + share * curvature * v);
        pull = -share * slope * damping;
        shrink = share * curvature * damping;
        value = share * (share * gain(v) * damping - level);
    }

    /** The adjoint of the step just taken. {@link #remainingAdjoint} must hold that of the cell's next step, or 0. */
    void retreat(Trace trace, int cell, double x, double v, double pullAdjoint, double shrinkAdjoint, Sensitivity out) {
        double linear = shrinkAdjoint * curvature - pullAdjoint * slope;
        double gainBar = share * share * damping;
        double loadBar = -damping * damping * share * (linear + share * gain(v));
        double shareBar = damping * (linear + 2 * share * gain(v)) - level + loadBar * curvature * v;
        double stiffnessBar = partial ? (remainingAdjoint - shareBar) * share / stiffness(v) : 0;
        if (!partial) {
            remainingAdjoint = shareBar;
        }
        double slopeBar = gainBar * slope * v - pullAdjoint * share * damping;
        double curvatureBar =
                shrinkAdjoint * share * damping + (loadBar * share + stiffnessBar + 0.5 * gainBar * curvature * v) * v;
        double fourthBar = 0.5 * stiffnessBar * v * v;
        meanAdjoint = 0;
        varianceAdjoint = loadBar * share * curvature
                + stiffnessBar * (curvature + fourth * v)
                + 0.5 * gainBar * (slope * slope + curvature * curvature * v);
        for (int k = 0; k < growth.length; k++) {
            double b = trace.slopes[k];
            double rate = trace.hazard[k][cell] * growth[k];
            double rateBar = b * (slopeBar + b * (curvatureBar + b * b * fourthBar)) - share;
            out.hazard[k][cell] += rateBar * growth[k];
            out.slope[k] += rate * (rateBar * (x + b * v) + slopeBar + b * (2 * curvatureBar + 4 * b * b * fourthBar));
            meanAdjoint += rateBar * rate * b;
            varianceAdjoint += 0.5 * rateBar * rate * b * b;
        }
    }

    /** About how far the whole cell would move a log-rate. */
    private double stiffness(double v) {
        return (curvature + 0.5 * fourth * v) * v;
    }

    /** The second-order term of the value. */
    private double gain(double v) {
        return (0.5 * slope * slope + 0.25 * curvature * curvature * v) * v;
    }
}
