package dev.fairtick.calibration.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the forecasts did on a day that they were not fitted on. A gain is the share of a rival's loss that the forecast
 * removes: 0.03 is 3% less, and a negative one is worse than the rival. It is NaN if the rival has no loss.
 *
 * @param horizon in seconds
 * @param days how many earlier days the forecasts were fitted on
 * @param gainOverMid in the squared error of the fair price
 * @param gainOverImbalance the same, over the mid plus a forecast from the imbalance alone
 * @param upGainOverCoin in the log loss of the probability of a move up, over always saying one half
 * @param upGainOverImbalance the same, over a logistic fit on the imbalance alone
 * @param calibration those tenths of the range of probabilities that have samples
 */
public record ForecastScore(
        double horizon,
        long days,
        double gainOverMid,
        double gainOverImbalance,
        double upGainOverCoin,
        double upGainOverImbalance,
        List<Bin> calibration)
        implements Serializable {
    private static final int BINS = 10;

    /**
     * The samples with a like probability of a move up.
     *
     * @param probability their mean one
     * @param frequency the share of them after which the mid did move up
     */
    public record Bin(double probability, double frequency, long instants) implements Serializable {}

    public static ForecastScore of(Ensemble forecaster, Samples day) {
        double ofMid = 0;
        double ofImbalance = 0;
        double ofFairPrice = 0;
        double upOfCoin = 0;
        double upOfImbalance = 0;
        double upOfForecast = 0;
        for (int n = 0; n < day.size(); n++) {
            double[] predictors = day.predictors(n);

            if (!Double.isNaN(day.move(n))) {
                ofMid += Math.pow(day.move(n), 2);
                ofImbalance += Math.pow(day.move(n) - forecaster.move(predictors, true), 2);
                ofFairPrice += Math.pow(day.move(n) - forecaster.move(predictors, false), 2);
            }
            if (!Double.isNaN(day.rise(n))) {
                upOfCoin += logLoss(0, day.rise(n));
                upOfImbalance += logLoss(forecaster.logOdds(predictors, true), day.rise(n));
                upOfForecast += logLoss(forecaster.logOdds(predictors, false), day.rise(n));
            }
        }
        return new ForecastScore(
                day.horizon(),
                forecaster.days().size(),
                gain(ofFairPrice, ofMid),
                gain(ofFairPrice, ofImbalance),
                gain(upOfForecast, upOfCoin),
                gain(upOfForecast, upOfImbalance),
                calibration(forecaster, day));
    }

    private static List<Bin> calibration(Ensemble forecaster, Samples day) {
        double[] probabilities = new double[BINS];
        double[] rises = new double[BINS];
        long[] counts = new long[BINS];
        for (int n = 0; n < day.size(); n++) {
            if (!Double.isNaN(day.rise(n))) {
                double probability = forecaster.upProbability(day, n);
                int bin = Math.min(BINS - 1, (int) (BINS * probability));
                probabilities[bin] += probability;
                rises[bin] += day.rise(n);
                counts[bin]++;
            }
        }
        return IntStream.range(0, BINS)
                .filter(bin -> counts[bin] > 0)
                .mapToObj(bin -> new Bin(probabilities[bin] / counts[bin], rises[bin] / counts[bin], counts[bin]))
                .toList();
    }

    static double logLoss(double logOdds, double rise) {
        return Math.log1p(Math.exp(rise > 0 ? -logOdds : logOdds));
    }

    private static double gain(double loss, double rivalsLoss) {
        return rivalsLoss > 0 ? 1 - loss / rivalsLoss : Double.NaN;
    }
}
