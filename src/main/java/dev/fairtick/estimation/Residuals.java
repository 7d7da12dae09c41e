package dev.fairtick.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ExponentialDistribution;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;

/** Time-rescaling residuals, which under the right model are independent and exponential with mean 1. */
public final class Residuals {
    private static final double FAR_TAIL = 2.5;

    private final double[] sorted;
    private final double autocorrelation;

    /** Takes at least one, in order of time. */
    public Residuals(double[] residuals) {
        sorted = Arrays.stream(residuals).sorted().toArray();
        double[] uniform = Arrays.stream(residuals).map(Residuals::distribution).toArray();
        double mean = Arrays.stream(uniform).average().orElseThrow();
        autocorrelation = IntStream.range(1, uniform.length)
                        .mapToDouble(i -> (uniform[i - 1] - mean) * (uniform[i] - mean))
                        .sum()
                / Arrays.stream(uniform)
                        .map(value -> (value - mean) * (value - mean))
                        .sum();
    }

    public double mean() {
        return Arrays.stream(sorted).average().orElseThrow();
    }

    /**
     * The correlation of consecutive residuals, after mapping them to a uniform law. Clustered events make it positive.
     */
    public double autocorrelation() {
        return autocorrelation;
    }

    public double quantile(double probability) {
        return sorted[Math.min(sorted.length - 1, (int) (probability * sorted.length))];
    }

    /** The Kolmogorov-Smirnov distance from the exponential law. */
    public double distance() {
        // Hipparchus needs two values. The distance of one is its larger tail.
        return sorted.length == 1
                ? Math.max(distribution(sorted[0]), 1 - distribution(sorted[0]))
                : new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new ExponentialDistribution(1), sorted);
    }

    /** The chance of such a distance under the model, by Kolmogorov's limit. It ignores that parameters were fitted. */
    public double pValue() {
        double scaled = distance() * Math.sqrt(sorted.length);
        // Far in the tail, 1 less the distribution function rounds to 0, and the series' first term is exact.
        return scaled > FAR_TAIL
                ? 2 * Math.exp(-2 * scaled * scaled)
                : Math.min(1, 1 - new KolmogorovSmirnovTest().ksSum(scaled, 1e-20, Integer.MAX_VALUE));
    }

    private static double distribution(double residual) {
        return -Math.expm1(-residual);
    }
}
