package dev.fairtick.estimation;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Fits the correlation of two stocks with their own coefficients held, by maximising the Gaussian joint value.
 *
 * <p>The search is over atanh of the correlation, where the value is nearly a parabola. It brackets the peak from the
 * realised correlation, and then fits parabolas until it has a point within about a standard error on either side.
 */
public final class PairFitter {
    private static final double FIRST_STEP = 0.15;
    private static final int MAX_EVALUATIONS = 40;

    /** The bracket is tight enough when its ends are this many nats under the peak, or fewer. */
    private static final double TIGHT = 4;

    /** The parabola is trusted when its top is this many standard errors from the best point, or fewer. */
    private static final double NEAR = 0.5;

    private final DoubleUnaryOperator joint;
    private final TreeMap<Double, Double> values = new TreeMap<>();

    private PairFitter(DoubleUnaryOperator joint) {
        this.joint = joint;
    }

    /** A fit with one estimate, and no log-likelihood. */
    public static Fit fit(Leg first, Leg second) {
        if (first.trace() == null || second.trace() == null) {
            return Fit.without(
                    Status.FAILED,
                    "the Gaussian filter cannot couple these stocks: with a gap-degree above 1 set"
                            + " fit.joint = true, and otherwise shorten the window");
        }
        Estimate realised = first.realised().correlation(second.realised());
        double guess = Double.isNaN(realised.value()) ? 0 : Math.max(-0.9, Math.min(0.9, realised.value()));
        Estimate estimate = new PairFitter(first.trace().jointWith(second.trace())).maximise(FastMath.atanh(guess));
        if (estimate == null) {
            return Fit.without(
                    Status.FAILED, "the joint likelihood has no peak: the stocks may not have been observed together");
        }
        return Fit.of(List.of(estimate), Double.NaN, Double.NaN)
                .with(FitChecks.ofPair(estimate, realised))
                .with(first.findings())
                .with(second.findings());
    }

    private @Nullable Estimate maximise(double start) {
        evaluate(start);
        evaluate(start + FIRST_STEP);
        for (int evaluation = 0; evaluation < MAX_EVALUATIONS; evaluation++) {
            Map.Entry<Double, Double> best = Collections.max(values.entrySet(), Map.Entry.comparingByValue());
            double at = best.getKey();
            if (!(best.getValue() - Collections.min(values.values()) > 1e-7)) {
                return null;
            }
            Map.Entry<Double, Double> below = values.lowerEntry(at);
            Map.Entry<Double, Double> above = values.higherEntry(at);
            if (below == null || above == null) {
                if (Math.abs(at) == Coordinates.CORRELATION_LIMIT) {
                    return new Estimate(Math.tanh(at), Double.NaN);
                }
                evaluate(at + (below == null ? -1 : 1) * (values.lastKey() - values.firstKey()));
                continue;
            }
            double left = at - below.getKey();
            double right = above.getKey() - at;
            double leftFall = best.getValue() - below.getValue();
            double rightFall = best.getValue() - above.getValue();
            double curvature = 2 * (leftFall / left + rightFall / right) / (left + right);
            double offset = (leftFall / left - curvature * left / 2) / curvature;
            double error = 1 / Math.sqrt(curvature);
            if (!Double.isFinite(curvature + offset)) {
                evaluate(leftFall > rightFall ? at - left / 2 : at + right / 2);
            } else if (Math.abs(offset) > NEAR * error) {
                evaluate(at + offset);
            } else if (Math.max(leftFall, rightFall) > TIGHT) {
                evaluate(leftFall > rightFall ? at - Math.min(error, left / 2) : at + Math.min(error, right / 2));
            } else {
                double correlation = Math.tanh(at + offset);
                return new Estimate(correlation, error * (1 - correlation * correlation));
            }
        }
        return null;
    }

    private void evaluate(double at) {
        double inside = Math.max(-Coordinates.CORRELATION_LIMIT, Math.min(Coordinates.CORRELATION_LIMIT, at));
        values.put(inside, joint.applyAsDouble(Math.tanh(inside)));
    }
}
