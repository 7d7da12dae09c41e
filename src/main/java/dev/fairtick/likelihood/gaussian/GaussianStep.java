package dev.fairtick.likelihood.gaussian;

import dev.fairtick.likelihood.cells.Sensitivity;
import java.util.List;

/**
 * What a cell's hazards do to one stock's Gaussian law, with mean x and variance v for the gap from the cell's anchor.
 *
 * <p>With r the expected hazards and b their slopes, the potential's expected level, slope, curvature and third and
 * fourth derivatives are the sums of r, r b, ..., r b^4. It is replaced by the parabola that has the first three, which
 * is stable however large the hazard, and the last two make the step right to second order. Without them a fitted
 * correlation is about 0.01 too low. After a burst of events the rates change quickly, so a step takes only as much of
 * the cell as changes no log-rate by more than {@link #MAX_CHANGE}. The mean then moves by {@code pull} times the
 * stock's column of the covariance matrix, and the matrix loses {@code shrink} times that column's square.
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
    private double third;
    private double fourth;
    private double damping;
    private boolean partial;

    GaussianStep(List<CellTrace> traces) {
        growth = new double
                [traces.stream().mapToInt(trace -> trace.slopes.length).max().orElseThrow()];
    }

    void take(CellTrace trace, int cell, double x, double v, double remaining) {
        level = 0;
        slope = 0;
        curvature = 0;
        third = 0;
        fourth = 0;
        for (int k = 0; k < trace.slopes.length; k++) {
            double b = trace.slopes[k];
            growth[k] = Math.exp(b * x + 0.5 * b * b * v);
            double rate = trace.hazard[k][cell] * growth[k];
            level += rate;
            slope += rate * b;
            curvature += rate * (b * b);
            third += rate * (b * b * b);
            fourth += rate * (b * b * b * b);
        }
        double stiffness = stiffness(v);
        partial = stiffness * remaining > MAX_CHANGE;
        share = partial ? MAX_CHANGE / stiffness : remaining;
        damping = 1 / (1 + share * curvature * v);
        pull = -share * (slope - share * slopeDrift(v)) * damping;
        shrink = share * (curvature - share * curvatureDrift(v)) * damping;
        value = share * (share * gain(v) * damping - level);
    }

    /** The adjoint of the step just taken. {@link #remainingAdjoint} must hold that of the cell's next step, or 0. */
    void retreat(
            CellTrace trace, int cell, double x, double v, double pullAdjoint, double shrinkAdjoint, Sensitivity out) {
        // A name ending in Bar is the derivative of the filter's value with respect to that quantity.
        double linear = (pullAdjoint * pull + shrinkAdjoint * shrink) / share;
        double gainBar = share * share * damping;
        double slopeDriftBar = pullAdjoint * gainBar;
        double curvatureDriftBar = -shrinkAdjoint * gainBar;
        double loadBar = -damping * (share * linear + gainBar * gain(v));
        double shareBar = linear
                + 2 * share * damping * gain(v)
                - level
                + loadBar * curvature * v
                + (slopeDriftBar * slopeDrift(v) + curvatureDriftBar * curvatureDrift(v)) / share;
        double stiffnessBar = partial ? (remainingAdjoint - shareBar) * share / stiffness(v) : 0;
        if (!partial) {
            remainingAdjoint = shareBar;
        }
        double slopeBar = (gainBar * slope + 0.5 * curvatureDriftBar * third) * v - pullAdjoint * share * damping;
        double curvatureBar = shrinkAdjoint * share * damping
                + (loadBar * share + stiffnessBar) * v
                + (0.5 * gainBar * curvature + 0.25 * (slopeDriftBar * third + curvatureDriftBar * fourth)) * v * v;
        double thirdBar = (0.25 * slopeDriftBar * curvature * v + 0.5 * curvatureDriftBar * slope) * v;
        double fourthBar = (0.5 * stiffnessBar + 0.25 * curvatureDriftBar * curvature) * v * v;
        meanAdjoint = 0;
        varianceAdjoint = loadBar * share * curvature
                + stiffnessBar * (curvature + fourth * v)
                + 0.5 * gainBar * (slope * slope + curvature * curvature * v)
                + 0.5 * slopeDriftBar * third * curvature * v
                + 0.5 * curvatureDriftBar * (third * slope + fourth * curvature * v);
        for (int k = 0; k < trace.slopes.length; k++) {
            double b = trace.slopes[k];
            double rate = trace.hazard[k][cell] * growth[k];
            double rateBar = b * (slopeBar + b * (curvatureBar + b * (thirdBar + b * fourthBar))) - share;
            double direct = slopeBar + b * (2 * curvatureBar + b * (3 * thirdBar + 4 * b * fourthBar));
            out.hazard[k][cell] += rateBar * growth[k];
            out.slope[k] += rate * (rateBar * (x + b * v) + direct);
            meanAdjoint += rateBar * rate * b;
            varianceAdjoint += 0.5 * rateBar * rate * b * b;
        }
    }

    /** About how far the whole cell would move a log-rate. */
    private double stiffness(double v) {
        return (curvature + 0.5 * fourth * v) * v;
    }

    /** How far the slope falls by the middle of a whole cell, beyond what the parabola accounts for. */
    private double slopeDrift(double v) {
        return 0.25 * third * curvature * v * v;
    }

    /** How far the curvature falls by the middle of a whole cell. */
    private double curvatureDrift(double v) {
        return (0.5 * third * slope + 0.25 * fourth * curvature * v) * v;
    }

    /** The second-order term of the value. */
    private double gain(double v) {
        return (0.5 * slope * slope + 0.25 * curvature * curvature * v) * v;
    }
}
