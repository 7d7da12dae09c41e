package dev.fairtick.calibration;

import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.estimation.Residuals;
import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.ForwardFilter;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stock-day's events, followed by the forward filter under the coefficients of that day or of an earlier one. */
final class FilteredDay {
    /** How fine a lattice the smoother uses. Each step up from 0 about halves its time steps. */
    private static final int SMOOTHING_FINENESS = 3;

    private final LocalDate coefficientsDate;
    private final Outcome.Fitted coefficients;
    private final Model model;
    private final Tape tape;
    private final ForwardFilter filter;
    private final KernelChoice kernel;

    private FilteredDay(
            LocalDate coefficientsDate,
            Outcome.Fitted coefficients,
            Basket events,
            ForwardFilter filter,
            KernelChoice kernel) {
        this.kernel = kernel;
        this.coefficientsDate = coefficientsDate;
        this.coefficients = coefficients;
        this.filter = filter;
        model = events.model();
        tape = events.tapes().get(0);
    }

    /**
     * Runs the filter.
     *
     * @param events the day's events, under the terms of these coefficients
     * @param clock the seconds between the prices to keep; 0 for none
     */
    static FilteredDay run(
            Basket events, LocalDate coefficientsDate, Outcome.Fitted coefficients, double clock, KernelChoice kernel) {
        ForwardFilter filter = new ForwardFilter(
                events.model(),
                events.tapes().get(0),
                coefficients.fit().values(),
                clock > 0 ? clock : Double.POSITIVE_INFINITY,
                kernel);
        return new FilteredDay(coefficientsDate, coefficients, events, filter, kernel);
    }

    LocalDate coefficientsDate() {
        return coefficientsDate;
    }

    double logLikelihood() {
        return filter.logLikelihood();
    }

    /** Says how often and when the filter lost the price, in words that follow "lost the price"; empty if never. */
    Optional<String> losses() {
        double[] times = filter.restarts();
        if (times.length == 0) {
            return Optional.empty();
        }
        Instant first = Instant.EPOCH.plusNanos(tape.nanos(times[0])).truncatedTo(ChronoUnit.SECONDS);
        return Optional.of(times.length == 1 ? "at " + first : times.length + " times, first at " + first);
    }

    Residuals residuals() {
        return new Residuals(filter.residuals());
    }

    /** By how much a log-likelihood exceeds that of each baseline that came with the coefficients. */
    Map<Baseline, Double> gainsOf(double logLikelihood) {
        Map<Baseline, Double> gains = new EnumMap<>(Baseline.class);
        coefficients.baselines().forEach((baseline, parameters) -> {
            double[] values =
                    parameters.stream().mapToDouble(Double::doubleValue).toArray();
            gains.put(baseline, logLikelihood - Baseline.logLikelihood(model, tape, values, kernel));
        });
        return gains;
    }

    /** The filtered prices, with the smoothed ones beside them. Null if the filter kept none. */
    @Nullable
    EfficientPrices prices(StockDay day, double tickSize, FitOptions options) {
        List<PricePoint> filtered = filter.points();
        if (filtered.isEmpty()) {
            return null;
        }
        List<PricePoint> smoothed = smoothed(options);
        List<EfficientPrices.Point> points = new ArrayList<>();
        for (int n = 0; n < filtered.size(); n++) {
            PricePoint point = filtered.get(n);
            points.add(new EfficientPrices.Point(
                    tape.originNanos() + Math.round(point.time() * 1e9),
                    point.reference() * tickSize,
                    point.mean() * tickSize,
                    point.sd() * tickSize,
                    smoothed.isEmpty() ? Double.NaN : smoothed.get(n).mean() * tickSize,
                    smoothed.isEmpty() ? Double.NaN : smoothed.get(n).sd() * tickSize));
        }
        return new EfficientPrices(day, coefficientsDate, points);
    }

    private List<PricePoint> smoothed(FitOptions options) {
        double[] parameters = coefficients.fit().values();
        try {
            return LatticeLikelihood.of(
                            model, tape, parameters, SMOOTHING_FINENESS, options.kernel(), new Budget(options.budget()))
                    .smoothed(parameters, filter.points());
        } catch (Budget.ExhaustedException e) {
            return List.of();
        }
    }
}
