package dev.fairtick.calibration.market;

import dev.fairtick.estimation.Fit;
import dev.fairtick.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws a fit's coefficients from the normal law of its errors, the robust ones where they are known. Draws come in
 * mirrored pairs, so their mean is the estimate. A term of fixed sign is drawn on a log scale, which keeps its sign.
 */
public final class CoefficientDraws {
    /** A draw moves such a term by at most this factor, so that a vague fit still gives a market that can be run. */
    private static final double LARGEST_FACTOR = 10;

    private CoefficientDraws() {}

    /** Takes an even count, and a factor by which the errors are stretched. */
    public static List<Map<Term, Double>> of(List<Term> terms, Fit fit, int count, double stretch, long seed) {
        List<double[]> axes = fit.robustErrorAxes();
        double[] estimates = fit.values();
        SplittableRandom random = new SplittableRandom(seed);
        List<Map<Term, Double>> draws = new ArrayList<>();
        while (draws.size() < count) {
            double[] error = new double[estimates.length];
            for (double[] axis : axes) {
                double normal = random.nextGaussian();
                Arrays.setAll(error, i -> error[i] + normal * axis[i]);
            }
            for (int sign : List.of(1, -1)) {
                double[] drawn = IntStream.range(0, error.length)
                        .mapToDouble(i -> moved(terms.get(i), estimates[i], sign * stretch * error[i]))
                        .toArray();
                draws.add(FittedStocks.coefficients(terms, drawn));
            }
        }
        return draws;
    }

    private static double moved(Term term, double estimate, double error) {
        if (term.sign() == 0 || error == 0) {
            return estimate + error;
        }
        return estimate * Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, Math.exp(error / estimate)));
    }
}
