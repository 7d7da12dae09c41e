package dev.fairtick.pipeline;

import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.ForwardFilter;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import dev.fairtick.results.ResultRow;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stock-day's tape, filtered under the coefficients of that day or of an earlier one. */
final class FilterPass {
    private static final int SMOOTHING_FINENESS = 2;

    /** The day of the coefficients. */
    final LocalDate date;

    final ForwardFilter filter;

    private final Model model;
    private final Tape tape;
    private final double[] parameters;
    private final FitOptions options;

    /** Takes a basket of one, and the seconds between the prices to keep, or 0 for none. */
    FilterPass(LocalDate date, Basket basket, Fit fit, double clock, FitOptions options) {
        this.date = date;
        this.options = options;
        model = basket.model();
        tape = basket.tapes().get(0);
        parameters = fit.values();
        filter = new ForwardFilter(
                model, tape, parameters, clock > 0 ? clock : Double.POSITIVE_INFINITY, options.kernel());
    }

    /** In ticks. */
    double volatility() {
        return parameters[model.volatility()];
    }

    /** The log-likelihood of the tape under a baseline's parameters; NaN if they are not known. */
    double logLikelihoodOf(@Nullable List<Double> baseline) {
        return baseline == null
                ? Double.NaN
                : Baseline.logLikelihood(
                        model,
                        tape,
                        baseline.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The rows of the table of efficient prices, each of which starts as {@code key}. */
    Iterator<ResultRow> priceRows(ResultRow key, double tick) {
        List<PricePoint> filtered = filter.points();
        List<PricePoint> smoothed = smoothed();
        return IntStream.range(0, filtered.size())
                .mapToObj(n -> {
                    PricePoint point = filtered.get(n);
                    ResultRow row = key.with("coefficients_date", date)
                            .with("ts_ns", tape.originNanos() + Math.round(point.time() * 1e9))
                            .with("reference_price", point.reference() * tick)
                            .with("filtered_mean", point.mean() * tick)
                            .with("filtered_sd", point.sd() * tick);
                    return smoothed.isEmpty()
                            ? row
                            : row.with("smoothed_mean", smoothed.get(n).mean() * tick)
                                    .with("smoothed_sd", smoothed.get(n).sd() * tick);
                })
                .iterator();
    }

    private List<PricePoint> smoothed() {
        try {
            return LatticeLikelihood.of(
                            model, tape, parameters, SMOOTHING_FINENESS, options.kernel(), new Budget(options.budget()))
                    .smoothed(parameters, filter.points());
        } catch (Budget.ExhaustedException e) {
            return List.of();
        }
    }
}
