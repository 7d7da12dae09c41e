package dev.fairtick.calibration.forecast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.KthSelector;

/**
 * What one stock-day teaches about the mid: a linear forecast of the move over a horizon, and a logistic one of the
 * next move's direction. Beside each is the same forecast from the imbalance alone, which it has to beat.
 *
 * <p>It does not extrapolate. A predictor that barely varied on its day can have a huge weight, so on another day each
 * counts as at most what it reached on this one.
 *
 * <p>Log-odds that are linear in the predictors are too bold where they are large. So they are bent towards a bound, as
 * {@code bound * tanh(logOdds / bound)}. The bound is the one under which each tenth of the day is forecast best from
 * the other nine.
 *
 * @param horizon in seconds
 * @param instants how many samples it was fitted on
 * @param weights in the order of {@link Predictor}
 * @param largestLogOdds that bound
 */
public record Forecaster(
        double horizon, long instants, List<Weight> weights, Weight imbalanceAlone, double largestLogOdds)
        implements Serializable {
    /** A day teaches nothing unless it has this many samples, a second apart, and they span so many horizons. */
    private static final int FEWEST_INSTANTS = 60;

    private static final int FEWEST_HORIZONS = 10;

    /**
     * In training, a move counts as at most this many times the 90th percentile, so that a stray quote does no harm.
     */
    private static final double LARGEST_MOVE = 5;

    private static final double REACH = 0.999;

    /** The bounds on the log-odds that are tried: 1/4 to 8, in steps of a factor of 1.19. */
    private static final double[] BOUNDS = IntStream.rangeClosed(-8, 12)
            .mapToDouble(step -> Math.pow(2, step / 4.0))
            .toArray();

    /**
     * What one unit of a predictor adds.
     *
     * @param move to the expected move, in ticks
     * @param up to the log-odds that the next move is up
     * @param limit the largest size that the predictor counts with
     */
    public record Weight(double move, double up, double limit) implements Serializable {
        private double limited(double predictor) {
            return Math.max(-limit, Math.min(limit, predictor));
        }
    }

    public Forecaster {
        if (weights.size() != Predictor.ALL.size()) {
            throw new IllegalArgumentException("weights must have one for each predictor, not " + weights.size());
        }
        weights = List.copyOf(weights);
    }

    /** Fits one day's samples, which are a second apart. Empty if they are too few. */
    public static Optional<Forecaster> fit(Samples day) {
        int[] withMove = known(day, day::move);
        int[] withRise = known(day, day::rise);
        if (withMove.length < Math.max(FEWEST_INSTANTS, FEWEST_HORIZONS * day.horizon()) || withRise.length == 0) {
            return Optional.empty();
        }
        double limit = LARGEST_MOVE * usualMove(day, withMove);
        IntToDoubleFunction move = n -> Math.max(-limit, Math.min(limit, day.move(n)));
        int all = Predictor.ALL.size();
        double[] moves = regression(day, all, withMove, move).weightedLinear();
        RidgeRegression.Logistic ups = regression(day, all, withRise, day::rise).logistic();
        List<Weight> weights = IntStream.range(0, all)
                .mapToObj(j -> new Weight(moves[j], ups.coefficients()[j], reach(day, withMove, j)))
                .toList();
        Weight alone = new Weight(
                regression(day, 1, withMove, move).weightedLinear()[0],
                regression(day, 1, withRise, day::rise).logistic().coefficients()[0],
                weights.get(0).limit());
        double bound = bestBound(
                ups.heldOut(), Arrays.stream(withRise).mapToDouble(day::rise).toArray());
        return Optional.of(new Forecaster(day.horizon(), withMove.length, weights, alone, bound));
    }

    /** The bound under which these log-odds have the least log loss. */
    static double bestBound(double[] logOdds, double[] rises) {
        double[] losses = Arrays.stream(BOUNDS)
                .map(bound -> IntStream.range(0, rises.length)
                        .mapToDouble(n -> ForecastScore.logLoss(bent(logOdds[n], bound), rises[n]))
                        .sum())
                .toArray();
        return BOUNDS[MatrixUtils.createRealVector(losses).getMinIndex()];
    }

    private static double bent(double logOdds, double bound) {
        return bound * FastMath.tanh(logOdds / bound);
    }

    /** The expected move in ticks, from all the predictors or from the imbalance alone. */
    double move(double[] predictors, boolean alone) {
        return sum(predictors, alone, Weight::move);
    }

    /** The log-odds of a move up, likewise. */
    double logOdds(double[] predictors, boolean alone) {
        double linear = sum(predictors, alone, Weight::up);
        return alone ? linear : bent(linear, largestLogOdds);
    }

    private double sum(double[] predictors, boolean alone, ToDoubleFunction<Weight> part) {
        List<Weight> used = alone ? List.of(imbalanceAlone) : weights;
        double sum = 0;
        for (int j = 0; j < used.size(); j++) {
            sum += part.applyAsDouble(used.get(j)) * used.get(j).limited(predictors[j]);
        }
        return sum;
    }

    /** The 99.9th percentile of a predictor's size. */
    private static double reach(Samples day, int[] samples, int predictor) {
        double[] sizes = Arrays.stream(samples)
                .mapToDouble(n -> Math.abs(day.predictors(n)[predictor]))
                .toArray();
        return new KthSelector().select(sizes, null, (int) (REACH * (sizes.length - 1)));
    }

    private static int[] known(Samples day, IntToDoubleFunction target) {
        return IntStream.range(0, day.size())
                .filter(n -> !Double.isNaN(target.applyAsDouble(n)))
                .toArray();
    }

    /** The 90th percentile of the moves' sizes, among those that are not 0. */
    private static double usualMove(Samples day, int[] samples) {
        double[] sizes = Arrays.stream(samples)
                .mapToDouble(day::move)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : sizes[9 * (sizes.length - 1) / 10];
    }

    /**
     * A regression of some samples on the first so many predictors. Beside others the imbalance is not penalised, so
     * where they add only noise the forecast falls back on it, and not on nothing.
     */
    private static RidgeRegression regression(Samples day, int count, int[] samples, IntToDoubleFunction target) {
        return new RidgeRegression(
                Arrays.stream(samples)
                        .mapToObj(n -> Arrays.copyOf(day.predictors(n), count))
                        .toArray(double[][]::new),
                Arrays.stream(samples).mapToDouble(target).toArray(),
                count > 1 ? 1 : 0);
    }
}
