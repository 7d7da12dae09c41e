package dev.fairtick.execution.experiment;

import java.io.Serializable;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * A mean with a control variate. Each value comes with a control whose true mean is 0. Where the two are correlated,
 * the regression's intercept estimates the values' mean with far less noise than their plain average.
 */
final class ControlledMean implements Serializable {
    private static final long serialVersionUID = 1;

    /** With fewer values the regression's own error would cost more than it saves, and its slope is taken as 1. */
    private static final int FEWEST = 20;

    private final Moments plain = new Moments();
    private final Moments controls = new Moments();
    private final SimpleRegression regression = new SimpleRegression();

    void add(double value, double control) {
        plain.add(value);
        controls.add(control);
        regression.addData(control, value);
    }

    void add(ControlledMean other) {
        plain.add(other.plain);
        controls.add(other.controls);
        regression.append(other.regression);
    }

    Moments plain() {
        return plain;
    }

    /** The plain mean, unless the control is wanted and varies. */
    Measurement measurement(boolean controlled) {
        if (controlled && plain.count() < FEWEST) {
            double squares = regression.getTotalSumSquares()
                    - 2 * regression.getSumOfCrossProducts()
                    + regression.getXSumSquares();
            double count = (double) plain.count();
            return new Measurement(meanLike(this), Math.sqrt(Math.max(0, squares) / (count - 1) / count));
        }
        return controlled && Double.isFinite(regression.getInterceptStdErr())
                ? new Measurement(regression.getIntercept(), regression.getInterceptStdErr())
                : plain.measurement();
    }

    /** The mean under the regression slope of another sample, which this one may be too small to find. */
    double meanLike(ControlledMean other) {
        return plain.mean() - other.slope() * controls.mean();
    }

    /** The multiple of the control that the controlled mean takes off. */
    double slope() {
        double slope = plain.count() < FEWEST ? 1 : regression.getSlope();
        return Double.isNaN(slope) ? 0 : slope;
    }
}
