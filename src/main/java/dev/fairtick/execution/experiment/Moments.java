package dev.fairtick.execution.experiment;

import java.io.Serializable;
import org.hipparchus.stat.descriptive.moment.Mean;
import org.hipparchus.stat.descriptive.moment.Variance;

/** A running mean and variance. Parts that are merged in one order give one result, wherever they were made. */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1;

    private final Mean mean = new Mean();
    private final Variance variance = new Variance();

    void add(double value) {
        mean.increment(value);
        variance.increment(value);
    }

    void add(Moments other) {
        mean.aggregate(other.mean);
        variance.aggregate(other.variance);
    }

    public long count() {
        return mean.getN();
    }

    public double mean() {
        return mean.getResult();
    }

    public double sd() {
        return Math.sqrt(variance.getResult());
    }

    /** Of the mean. */
    public double stdError() {
        return sd() / Math.sqrt((double) count());
    }

    Measurement measurement() {
        return new Measurement(mean(), stdError());
    }
}
