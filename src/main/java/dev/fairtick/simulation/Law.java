package dev.fairtick.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/** A law on the whole numbers: of order sizes, of refills, or of the piles that modifications go to. */
public final class Law implements Serializable {
    private static final long serialVersionUID = 1;

    /** No values for a geometric law. */
    private final long[] values;

    private final double[] cumulative;
    private final double mean;

    /** A geometric draw is 1 and the whole part of an exponential one with this mean. */
    private final double scale;

    private Law(long[] values, double[] cumulative, double mean) {
        this.values = values;
        this.cumulative = cumulative;
        this.mean = mean;
        scale = values.length == 0 ? -1 / Math.log1p(-1 / mean) : 0;
    }

    public static Law constant(long value) {
        return empirical(Map.of(value, 1.0));
    }

    /** The geometric law on 1, 2, ... */
    public static Law geometric(double mean) {
        if (!(mean >= 1 && mean <= 1e12)) {
            throw new IllegalArgumentException("mean must be from 1 to 10^12, not " + mean);
        }
        return mean == 1 ? constant(1) : new Law(new long[0], new double[0], mean);
    }

    /** Each value in proportion to its weight. */
    public static Law empirical(Map<Long, Double> weights) {
        if (weights.isEmpty() || !weights.values().stream().allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("weights must be positive, and at least one");
        }
        Map<Long, Double> sorted = new TreeMap<>(weights);
        double total = sorted.values().stream().mapToDouble(Double::doubleValue).sum();
        double[] cumulative =
                sorted.values().stream().mapToDouble(weight -> weight / total).toArray();
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
        return new Law(
                sorted.keySet().stream().mapToLong(Long::longValue).toArray(),
                cumulative,
                sorted.entrySet().stream()
                        .mapToDouble(entry -> entry.getKey() * entry.getValue() / total)
                        .sum());
    }

    public double mean() {
        return mean;
    }

    /** The least value that it can give. */
    public long least() {
        return values.length == 0 ? 1 : values[0];
    }

    long draw(RandomGenerator random) {
        if (values.length <= 1) {
            return values.length == 1 ? values[0] : 1 + (long) (scale * random.nextExponential());
        }
        int found = Arrays.binarySearch(cumulative, random.nextDouble());
        return values[Math.min(values.length - 1, found < 0 ? -1 - found : found + 1)];
    }
}
