package dev.fairtick.calibration.forecast;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The forecasts of a day: the mean of those of some earlier days' forecasters, each weighed by its samples.
 *
 * @param days one or more, of the same horizon and tick size
 */
public record Ensemble(List<Forecaster> days) {
    /** The mid of a sample plus its expected move, in price units. */
    public double fairPrice(Samples samples, int n) {
        return samples.mid(n) + samples.tickSize() * move(samples.predictors(n), false);
    }

    /** The probability that the mid's next move after a sample is up. */
    public double upProbability(Samples samples, int n) {
        return RidgeRegression.probability(logOdds(samples.predictors(n), false));
    }

    double move(double[] predictors, boolean alone) {
        return mean(day -> day.move(predictors, alone));
    }

    double logOdds(double[] predictors, boolean alone) {
        return mean(day -> day.logOdds(predictors, alone));
    }

    private double mean(ToDoubleFunction<Forecaster> forecast) {
        double sum = 0;
        double instants = 0;
        for (Forecaster day : days) {
            sum += day.instants() * forecast.applyAsDouble(day);
            instants += (double) day.instants();
        }
        return sum / instants;
    }
}
