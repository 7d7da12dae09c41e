package dev.fairtick.calibration.forecast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a stock's days have taught about its mid: a linear forecast of the move over a horizon, and a logistic one of
 * the next move's direction. Beside each is the same forecast from the imbalance alone, which it has to beat.
 *
 * @param horizon in seconds
 * @param instants how many samples it was fitted on
 * @param weights in the order of {@link Predictor}
 */
public record Forecaster(double horizon, long instants, List<Weight> weights, Weight imbalanceAlone)
        implements Serializable {
    /** A day teaches nothing unless it has this many samples, a second apart, and they span so many horizons. */
    private static final int FEWEST_INSTANTS = 60;

    private static final int FEWEST_HORIZONS = 5;

    /**
     * In training, a move counts as at most this many times the 90th percentile, so that a stray quote does no harm.
     */
    private static final double LARGEST_MOVE = 5;

    /**
     * What one unit of a predictor adds.
     *
     * @param move to the expected move, in ticks
     * @param up to the log-odds that the next move is up
     */
    public record Weight(double move, double up) implements Serializable {}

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
        IntFunction<List<Weight>> onFirst = count -> {
            double[] moves = regression(day, count, withMove, move).linear();
            double[] ups = regression(day, count, withRise, day::rise).logistic();
            return IntStream.range(0, count)
                    .mapToObj(j -> new Weight(moves[j], ups[j]))
                    .toList();
        };
        return Optional.of(new Forecaster(
                day.horizon(),
                withMove.length,
                onFirst.apply(Predictor.ALL.size()),
                onFirst.apply(1).get(0)));
    }

    /** The mean of one or more days' forecasters of the same horizon and tick size, each weighed by its samples. */
    public static Forecaster mean(List<Forecaster> days) {
        return new Forecaster(
                days.get(0).horizon(),
                days.stream().mapToLong(Forecaster::instants).sum(),
                IntStream.range(0, Predictor.ALL.size())
                        .mapToObj(j -> mean(days, day -> day.weights().get(j)))
                        .toList(),
                mean(days, Forecaster::imbalanceAlone));
    }

    /** The mid of a sample plus its expected move, in price units. */
    public double fairPrice(Samples day, int n) {
        return day.mid(n) + day.tickSize() * move(day.predictors(n));
    }

    /** The probability that the mid's next move after a sample is up. */
    public double upProbability(Samples day, int n) {
        return RidgeRegression.probability(logOdds(day.predictors(n)));
    }

    double move(double[] predictors) {
        return sum(predictors, Weight::move);
    }

    double logOdds(double[] predictors) {
        return sum(predictors, Weight::up);
    }

    private double sum(double[] predictors, ToDoubleFunction<Weight> part) {
        double sum = 0;
        for (int j = 0; j < predictors.length; j++) {
            sum += part.applyAsDouble(weights.get(j)) * predictors[j];
        }
        return sum;
    }

    private static Weight mean(List<Forecaster> days, Function<Forecaster, Weight> weight) {
        double instants = days.stream().mapToDouble(Forecaster::instants).sum();
        double move = 0;
        double up = 0;
        for (Forecaster day : days) {
            move += day.instants() / instants * weight.apply(day).move();
            up += day.instants() / instants * weight.apply(day).up();
        }
        return new Weight(move, up);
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

    /** A regression of some samples on the first so many predictors. */
    private static RidgeRegression regression(Samples day, int count, int[] samples, IntToDoubleFunction target) {
        return new RidgeRegression(
                Arrays.stream(samples)
                        .mapToObj(n -> Arrays.copyOf(day.predictors(n), count))
                        .toArray(double[][]::new),
                Arrays.stream(samples).mapToDouble(target).toArray());
    }
}
