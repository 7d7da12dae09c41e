package dev.fairtick.pipeline;

import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.Residuals;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Table;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges a fit by its residuals, against simpler models, and against the stock's recent days. */
final class Diagnostics {
    /** A volatility has jumped if it is over this many times the recent median, or as far under. */
    private static final double JUMP = 3;

    private static final int FEWEST_RECENT = 3;
    private static final int QUANTILES = 20;

    private Diagnostics() {}

    /**
     * The result with its rows of diagnostics and residuals, and with a doubt if it has jumped.
     *
     * @param earlier the day under the coefficients of the first of {@code recent}, if they can apply to it
     */
    static StockResult addTo(StockResult result, FilterPass own, @Nullable FilterPass earlier, List<StoredFit> recent) {
        Residuals residuals = new Residuals(own.filter.residuals());
        ResultRow row = new ResultRow()
                .with("ks_distance", residuals.distance())
                .with("ks_p_value", residuals.pValue())
                .with("residual_mean", residuals.mean())
                .with("residual_autocorrelation", residuals.autocorrelation())
                .with("volatility_ratio", own.volatility() / result.facts().number("realised_volatility"));
        for (Baseline baseline : Baseline.values()) {
            List<Double> today = result.rows(Table.BASELINES, null)
                    .filter(one -> one.text("baseline").equals(baseline.label()))
                    .map(one -> one.number("estimate"))
                    .toList();
            row = row.with("gain_over_" + baseline.label(), result.fit().logLikelihood() - own.logLikelihoodOf(today));
            if (earlier != null) {
                row = row.with("previous_date", earlier.date)
                        .with(
                                "out_of_sample_gain_over_" + baseline.label(),
                                earlier.filter.logLikelihood()
                                        - earlier.logLikelihoodOf(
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
        return result.with(
                        result.fit().with(jump(own.volatility() * result.facts().number("tick_size"), recent)))
                .with(Table.DIAGNOSTICS, List.of(row))
                .with(Table.RESIDUALS, quantiles);
    }

    private static List<Finding> jump(double volatility, List<StoredFit> recent) {
        double[] sorted =
                recent.stream().mapToDouble(StoredFit::volatility).sorted().toArray();
        double ratio = sorted.length < FEWEST_RECENT
                ? 1
                : 2 * volatility / (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]);
        return ratio > JUMP || ratio < 1 / JUMP
                ? List.of(new Finding(
                        Doubt.JUMP,
                        String.format(
                                Locale.ROOT,
                                "the volatility has jumped to %.3g times the median of the stock's last %d days",
                                ratio,
                                sorted.length)))
                : List.of();
    }
}
