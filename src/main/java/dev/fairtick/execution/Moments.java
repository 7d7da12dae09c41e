package dev.fairtick.execution;

import dev.fairtick.Internal;
import java.io.Serializable;

/** A running mean and variance. Parts that are merged in one order give one result, wherever they were made. */
@Internal
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1;

    private long count;
    private double mean;
    private double squares;

    void add(double value) {
        double before = value - mean;
        mean += before / ++count;
        squares += before * (value - mean);
    }

    void add(Moments other) {
        double gap = other.mean - mean;
        double share = other.count == 0 ? 0 : (double) other.count / (count + other.count);
        squares += other.squares + gap * gap * count * share;
        mean += gap * share;
        count += other.count;
    }

    public long count() {
        return count;
    }

    public double mean() {
        return mean;
    }

    public double sd() {
        return Math.sqrt(squares / (count - 1));
    }

    /** Of the mean. */
    public double stdError() {
        return sd() / Math.sqrt((double) count);
    }
}
