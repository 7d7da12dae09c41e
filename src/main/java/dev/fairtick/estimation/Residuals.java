package dev.fairtick.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Time-rescaling residuals, which under the right model are independent and exponential with mean 1. */
public final class Residuals {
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

    /** Of neighbours, on the uniform scale. Clustering makes it positive. */
    public double autocorrelation() {
        return autocorrelation;
    }

    public double quantile(double probability) {
        return sorted[Math.min(sorted.length - 1, (int) (probability * sorted.length))];
    }

    /** The Kolmogorov-Smirnov distance from the exponential law. */
    public double distance() {
        return IntStream.range(0, sorted.length)
                        .mapToDouble(i -> Math.abs(distribution(sorted[i]) - (i + 0.5) / sorted.length))
                        .max()
                        .orElseThrow()
                + 0.5 / sorted.length;
    }

    /** The chance of such a distance under the model, by Kolmogorov's limit. It ignores that parameters were fitted. */
    public double pValue() {
        double scaled = distance() * Math.sqrt(sorted.length);
        return Math.min(
                1,
                2
                        * IntStream.rangeClosed(1, 101)
                                .mapToDouble(k -> (k % 2 == 1 ? 1 : -1) * Math.exp(-2 * k * k * scaled * scaled))
                                .sum());
    }

    private static double distribution(double residual) {
        return -Math.expm1(-residual);
    }
}
