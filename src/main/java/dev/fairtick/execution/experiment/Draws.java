package dev.fairtick.execution.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * An experiment's results under coefficients that are drawn from a fit's errors, and the error that they give a figure.
 *
 * <p>The draws come in mirrored pairs, and both of a pair meet the same random numbers. Half their difference in a
 * figure is then the effect of one draw, plus some noise. Each pair is run twice, on other paths, and the product of
 * its two effects has the square of the true one as its mean, as the two noises are independent. The draws are also
 * stretched, and their effects shrunk again, which shrinks the noise alone. That is exact for a figure that is linear
 * or quadratic in the coefficients.
 *
 * @param results four for each pair: its two draws on one set of paths, and then on another; none if they failed
 * @param stretch by which the draws' errors were multiplied
 * @param <T> what the experiment comes to
 */
public record Draws<T>(List<T> results, double stretch) {

    /** Below so many standard errors the normal law has too few digits. */
    private static final double LOWEST_Z = 5;

    public static <T> Draws<T> none() {
        return new Draws<>(List.of(), 1);
    }

    /** NaN if there are no results. */
    double errorOf(ToDoubleFunction<T> figure) {
        double[] values = results.stream().mapToDouble(figure).toArray();
        double[] products = IntStream.iterate(0, n -> n < values.length, n -> n + 4)
                .mapToDouble(n -> (values[n] - values[n + 1]) * (values[n + 2] - values[n + 3]) / 4)
                .toArray();
        double variance = StatUtils.mean(products);
        double doubt = Math.sqrt(StatUtils.variance(products) / products.length);
        if (doubt > 0) {
            // A variance cannot be negative, so its estimate's normal law is cut off at zero, and the rest's mean is
            // taken.
            NormalDistribution normal = new NormalDistribution();
            double z = Math.max(-LOWEST_Z, variance / doubt);
            variance = doubt * (z + normal.density(z) / normal.cumulativeProbability(z));
        }
        return Math.sqrt(Math.max(0, variance)) / stretch;
    }
}
