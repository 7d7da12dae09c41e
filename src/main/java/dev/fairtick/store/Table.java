package dev.fairtick.store;

import java.util.List;
import java.util.Locale;

/** The result tables. Beside these columns, each has {@code model} and {@code date} from the names of its folders. */
public enum Table {
    COEFFICIENTS("symbol STRING, basket STRING, event STRING, term STRING, estimate DOUBLE, std_error DOUBLE"),
    CORRELATIONS("""
            basket STRING, symbol_1 STRING, symbol_2 STRING, estimate DOUBLE, std_error DOUBLE, realised DOUBLE,
            status STRING, message STRING, unadjusted DOUBLE, seconds_taken DOUBLE"""),
    FITS("""
            symbol STRING, basket STRING, status STRING, message STRING, events BIGINT, log_likelihood DOUBLE,
            log_likelihood_error DOUBLE, tick_size DOUBLE, tick_size_source STRING, realised_volatility DOUBLE,
            seconds_observed DOUBLE, rows_read BIGINT, rows_skipped BIGINT, skipped_halted BIGINT,
            skipped_one_sided BIGINT, skipped_not_positive BIGINT, skipped_locked BIGINT, skipped_crossed BIGINT,
            skipped_missing_signal BIGINT, skipped_off_grid BIGINT, skipped_superseded BIGINT,
            skipped_outside_window BIGINT, engine STRING, kernel STRING, seconds_taken DOUBLE, fingerprint STRING"""),
    RUNS("command STRING, version STRING, settings STRING, inputs STRING, started_at TIMESTAMP, ended_at TIMESTAMP"),
    STUDY("""
            experiment STRING, horizon DOUBLE, symbol STRING, event STRING, term STRING, truth DOUBLE, mean DOUBLE,
            mse DOUBLE, coverage DOUBLE, published_mse DOUBLE, replications BIGINT, suspect BIGINT,
            unflagged_outliers BIGINT""");

    private final String definitions;

    Table(String definitions) {
        this.definitions = definitions + ", run_id STRING";
    }

    /** The name of the table and of its folder. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** All the columns as SQL declares them, in the order that queries show. */
    public String ddl() {
        return "model STRING, date DATE, " + definitions.replace('\n', ' ');
    }

    List<Column> columns() {
        return Column.parse(definitions);
    }
}
