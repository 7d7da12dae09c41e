package dev.fairtick.results;

import dev.fairtick.io.parquet.ParquetField;
import java.util.List;
import java.util.Locale;

/** The result tables. Beside these columns, each has {@code model} and {@code date} from the names of its folders. */
public enum Table {
    COEFFICIENTS(
            "symbol STRING, basket STRING, event STRING, term STRING, estimate DOUBLE, std_error DOUBLE",
            "robust_std_error DOUBLE"),
    CORRELATIONS("""
            basket STRING, symbol_1 STRING, symbol_2 STRING, estimate DOUBLE, std_error DOUBLE, realised DOUBLE,
            status STRING, message STRING, unadjusted DOUBLE, seconds_taken DOUBLE""", "reasons STRING"),
    FITS("""
            symbol STRING, basket STRING, status STRING, message STRING, events BIGINT, log_likelihood DOUBLE,
            log_likelihood_error DOUBLE, tick_size DOUBLE, tick_size_source STRING, realised_volatility DOUBLE,
            seconds_observed DOUBLE, rows_read BIGINT, rows_skipped BIGINT, skipped_halted BIGINT,
            skipped_one_sided BIGINT, skipped_not_positive BIGINT, skipped_locked BIGINT, skipped_crossed BIGINT,
            skipped_missing_signal BIGINT, skipped_off_grid BIGINT, skipped_superseded BIGINT,
            skipped_outside_window BIGINT, engine STRING, kernel STRING, seconds_taken DOUBLE,
            fingerprint STRING""", """
            reasons STRING, notes STRING, skipped_sentinel BIGINT, opening_price DOUBLE, piles BIGINT,
            queue_unit DOUBLE"""),
    RUNS("command STRING, version STRING, settings STRING, inputs STRING, started_at TIMESTAMP, ended_at TIMESTAMP"),
    STUDY("""
            experiment STRING, horizon DOUBLE, symbol STRING, event STRING, term STRING, truth DOUBLE, mean DOUBLE,
            mse DOUBLE, coverage DOUBLE, published_mse DOUBLE, replications BIGINT, suspect BIGINT,
            unflagged_outliers BIGINT"""),
    LAWS("symbol STRING, law STRING, event STRING, value DOUBLE, probability DOUBLE"),
    DIAGNOSTICS("""
            symbol STRING, gain_over_constant DOUBLE, gain_over_signals DOUBLE, previous_date DATE,
            out_of_sample_gain_over_constant DOUBLE, out_of_sample_gain_over_signals DOUBLE, ks_distance DOUBLE,
            ks_p_value DOUBLE, residual_mean DOUBLE, residual_autocorrelation DOUBLE, volatility_ratio DOUBLE"""),
    RESIDUALS("symbol STRING, probability DOUBLE, residual DOUBLE, expected DOUBLE"),
    BASELINES("symbol STRING, baseline STRING, event STRING, term STRING, estimate DOUBLE"),
    EFFICIENT_PRICES("""
            symbol STRING, ts_ns BIGINT, reference_price DOUBLE, filtered_mean DOUBLE, filtered_sd DOUBLE,
            smoothed_mean DOUBLE, smoothed_sd DOUBLE, coefficients_date DATE"""),
    IMPACT("""
            experiment STRING, traded_symbol STRING, symbol STRING, size BIGINT, time DOUBLE, mean_impact DOUBLE,
            std_error DOUBLE, half_life DOUBLE, paths BIGINT"""),
    LIQUIDATION("""
            experiment STRING, strategy STRING, correlation DOUBLE, mean_cost DOUBLE, mean_cost_std_error DOUBLE,
            sd_cost DOUBLE, sd_cost_std_error DOUBLE, extra_cost DOUBLE, extra_cost_std_error DOUBLE, q05 DOUBLE,
            q25 DOUBLE, q50 DOUBLE, q75 DOUBLE, q95 DOUBLE, q99 DOUBLE, expected_shortfall DOUBLE, paths BIGINT"""),
    LIQUIDATION_HISTOGRAM("""
            experiment STRING, strategy STRING, correlation DOUBLE, cost_from DOUBLE, cost_to DOUBLE, paths BIGINT""");

    private final String definitions;

    Table(String definitions) {
        this.definitions = definitions + ", run_id STRING";
    }

    /** Columns that a later format added go last, so that a query by position still works. */
    Table(String definitions, String added) {
        this.definitions = definitions + ", run_id STRING, " + added;
    }

    /** The name of the table and of its folder. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** All the columns as SQL declares them, in the order that queries show. */
    public String ddl() {
        return "model STRING, date DATE, " + definitions.replace('\n', ' ');
    }

    List<ParquetField> columns() {
        return ParquetField.parse(definitions);
    }
}
