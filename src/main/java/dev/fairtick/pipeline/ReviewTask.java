package dev.fairtick.pipeline;

import dev.fairtick.book.Observation;
import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Leg;
import dev.fairtick.estimation.Realised;
import dev.fairtick.estimation.Residuals;
import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.ForwardFilter;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import dev.fairtick.store.Publication;
import dev.fairtick.store.ResultRow;
import dev.fairtick.store.Results;
import dev.fairtick.store.StockDay;
import dev.fairtick.store.Table;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The task that judges a fitted stock-day, by itself and against the stock's recent days. It also stages the efficient
 * prices, and makes what the stock's pairs need.
 *
 * @param history by symbol, the recent fits that have estimates, the latest first
 */
record ReviewTask(Calibration calibration, Map<String, List<StoredFit>> history, Publication publication)
        implements Serializable {
    /**
     * A volatility is a jump when it is this many times the median of at least so many recent ones, or as far under.
     */
    private static final double JUMP = 3;

    private static final int FEWEST_RECENT = 3;
    private static final int QUANTILES = 20;
    private static final int SMOOTHING_FINENESS = 2;

    /**
     * A reviewed stock-day.
     *
     * @param fresh false if its stored fit was up to date
     * @param hasPrices whether a file of efficient prices was staged
     */
    record Output(
            StockResult result,
            boolean fresh,
            boolean hasPrices,
            @Nullable Leg leg) implements Serializable {
        Output withoutLeg() {
            return new Output(result, fresh, hasPrices, null);
        }
    }

    /** A day's tape under the coefficients of that day or an earlier one. */
    private static final class Pass {
        final LocalDate date;
        final Model model;
        final Tape tape;
        final double[] parameters;
        final ForwardFilter filter;

        Pass(LocalDate date, Basket basket, Fit fit, double clock, KernelChoice kernel) {
            this.date = date;
            model = basket.model();
            tape = basket.tapes().get(0);
            parameters = fit.values();
            filter = new ForwardFilter(model, tape, parameters, clock > 0 ? clock : Double.POSITIVE_INFINITY, kernel);
        }

        double gain(double logLikelihood, @Nullable List<Double> baseline) {
            return baseline == null
                    ? Double.NaN
                    : logLikelihood
                            - Baseline.logLikelihood(
                                    model,
                                    tape,
                                    baseline.stream()
                                            .mapToDouble(Double::doubleValue)
                                            .toArray());
        }
    }

    /** A stock-day that cannot be reviewed fails by itself, and is tried again by the next run. */
    Output run(StockTask.Output stock, String runId) throws IOException {
        try {
            return review(stock, runId);
        } catch (RuntimeException | OutOfMemoryError e) {
            if (stock.input().stored() != null) {
                throw e;
            }
            return new Output(
                    StockResult.failed(
                            stock.result().day(),
                            "its diagnostics or prices failed: " + e,
                            stock.result().facts().with("fingerprint", null)),
                    true,
                    false,
                    null);
        }
    }

    private Output review(StockTask.Output stock, String runId) throws IOException {
        StockResult result = stock.result();
        Observation observation = stock.observation();
        boolean fresh = stock.input().stored() == null;
        if (observation == null || observation.tape().rows() == 0) {
            return new Output(result, fresh, false, null);
        }
        Basket basket = calibration.model().basket(List.of(observation));
        List<StoredFit> recent = history.getOrDefault(result.day().symbol(), List.of());
        boolean hasPrices = false;
        if (fresh && basket.model().isLinear()) {
            Calibration.Prices prices = calibration.prices();
            KernelChoice kernel = calibration.fit().kernel();
            Pass own = result.fit().hasEstimates()
                    ? new Pass(
                            result.day().date(),
                            basket,
                            result.fit(),
                            prices.previousDay() ? 0 : prices.clock(),
                            kernel)
                    : null;
            Pass earlier = recent.isEmpty() ? null : underEarlier(observation, recent.get(0));
            if (own != null) {
                result = diagnose(result, own, earlier, recent);
            }
            Pass source = prices.previousDay() ? earlier : own;
            hasPrices = source != null && !source.filter.points().isEmpty();
            if (source != null && hasPrices) {
                stagePrices(result.day(), source, observation.account().tickSize(), runId);
            }
        }
        Leg leg = stock.input().paired() && result.fit().hasEstimates()
                ? Leg.of(
                        result.day().symbol(),
                        basket.model(),
                        basket.tapes().get(0),
                        result.fit(),
                        new Realised(observation.tape()),
                        calibration.fit().kernel())
                : null;
        return new Output(result, fresh, hasPrices, leg);
    }

    /** Coefficients in ticks mean nothing on another grid. */
    private @Nullable Pass underEarlier(Observation observation, StoredFit earlier) {
        Calibration.Prices prices = calibration.prices();
        return calibration
                .model()
                .basket(observation, earlier.terms(), earlier.row().number("queue_unit"))
                .filter(basket -> earlier.tickSize() == observation.account().tickSize())
                .map(basket -> new Pass(
                        earlier.date(),
                        basket,
                        earlier.fit(),
                        prices.previousDay() ? prices.clock() : 0,
                        calibration.fit().kernel()))
                .orElse(null);
    }

    private static StockResult diagnose(StockResult result, Pass own, @Nullable Pass earlier, List<StoredFit> recent) {
        double volatility = own.parameters[own.model.volatility()];
        Residuals residuals = new Residuals(own.filter.residuals());
        ResultRow row = new ResultRow()
                .with("ks_distance", residuals.distance())
                .with("ks_p_value", residuals.pValue())
                .with("residual_mean", residuals.mean())
                .with("residual_autocorrelation", residuals.autocorrelation())
                .with("volatility_ratio", volatility / result.facts().number("realised_volatility"));
        for (Baseline baseline : Baseline.values()) {
            List<Double> today = result.rows(Table.BASELINES, null)
                    .filter(one -> one.text("baseline").equals(baseline.label()))
                    .map(one -> one.number("estimate"))
                    .toList();
            row = row.with(
                    "gain_over_" + baseline.label(), own.gain(result.fit().logLikelihood(), today));
            if (earlier != null) {
                row = row.with("previous_date", earlier.date)
                        .with(
                                "out_of_sample_gain_over_" + baseline.label(),
                                earlier.gain(
                                        earlier.filter.logLikelihood(),
                                        recent.get(0).baselines().get(baseline)));
            }
        }
        List<ResultRow> quantiles = IntStream.range(0, QUANTILES)
                .mapToDouble(n -> (n + 0.5) / QUANTILES)
                .mapToObj(p -> new ResultRow()
                        .with("probability", p)
                        .with("residual", residuals.quantile(p))
                        .with("expected", -Math.log1p(-p)))
                .toList();
        return result.with(result.fit().doubted(jump(volatility * result.facts().number("tick_size"), recent)))
                .with(Table.DIAGNOSTICS, List.of(row))
                .with(Table.RESIDUALS, quantiles);
    }

    private static List<String> jump(double volatility, List<StoredFit> recent) {
        double[] sorted =
                recent.stream().mapToDouble(StoredFit::volatility).sorted().toArray();
        double ratio = sorted.length < FEWEST_RECENT
                ? 1
                : 2 * volatility / (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]);
        return ratio > JUMP || ratio < 1 / JUMP
                ? List.of(Doubt.JUMP.because(String.format(
                        Locale.ROOT,
                        "the volatility has jumped to %.3g times the median of the stock's last %d days",
                        ratio,
                        sorted.length)))
                : List.of();
    }

    private void stagePrices(StockDay day, Pass pass, double tick, String runId) throws IOException {
        List<PricePoint> filtered = pass.filter.points();
        List<PricePoint> smoothed = smoothed(pass);
        ResultRow key = new ResultRow()
                .with("symbol", day.symbol())
                .with("coefficients_date", pass.date)
                .with("run_id", runId);
        publication.stage(
                Results.File.ofPrices(calibration.model().name(), day.date(), day.symbol()),
                IntStream.range(0, filtered.size())
                        .mapToObj(n -> {
                            PricePoint point = filtered.get(n);
                            ResultRow row = key.with("ts_ns", pass.tape.originNanos() + Math.round(point.time() * 1e9))
                                    .with("reference_price", point.reference() * tick)
                                    .with("filtered_mean", point.mean() * tick)
                                    .with("filtered_sd", point.sd() * tick);
                            return smoothed.isEmpty()
                                    ? row
                                    : row.with("smoothed_mean", smoothed.get(n).mean() * tick)
                                            .with("smoothed_sd", smoothed.get(n).sd() * tick);
                        })
                        .iterator());
    }

    private List<PricePoint> smoothed(Pass pass) {
        try {
            return LatticeLikelihood.of(
                            pass.model,
                            pass.tape,
                            pass.parameters,
                            SMOOTHING_FINENESS,
                            calibration.fit().kernel(),
                            new Budget(calibration.fit().budget()))
                    .smoothed(pass.parameters, pass.filter.points());
        } catch (Budget.ExhaustedException e) {
            return List.of();
        }
    }
}
