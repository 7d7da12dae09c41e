package dev.fairtick.results.table;

import dev.fairtick.io.parquet.ParquetField;
import java.time.LocalDate;

/**
 * A column of the result tables, as code reads and writes it. Using one that data-schema/results.sql does not give a
 * table, under this name and type, is an error.
 *
 * @param <T> the Java type of its values
 */
public record Column<T>(ParquetField field, Class<T> type) {
    // The columns that several tables have.
    public static final Column<String> RUN_ID = text("run_id");
    public static final Column<String> SYMBOL = text("symbol");

    /** Null in the rows of a stock's own fit. */
    public static final Column<String> BASKET = text("basket");

    static final Column<String> EVENT = text("event");
    static final Column<String> TERM = text("term");
    static final Column<Double> ESTIMATE = number("estimate");
    static final Column<Double> STD_ERROR = number("std_error");
    static final Column<Double> ROBUST_STD_ERROR = number("robust_std_error");
    static final Column<Double> PROBABILITY = number("probability");
    static final Column<Double> SECONDS_TAKEN = number("seconds_taken");
    static final Column<String> EXPERIMENT = text("experiment");
    static final Column<Long> PATHS = count("paths");
    static final Column<LocalDate> FIT_DATE = date("fit_date");
    static final Column<Double> FIT_STD_ERROR = number("fit_std_error");
    static final Column<Double> TICK_SIZE = number("tick_size");
    static final Column<Double> SECONDS_OBSERVED = number("seconds_observed");
    static final Column<String> TIME_ZONE = text("time_zone");
    static final Column<Double> TIME = number("time");
    static final Column<String> WARNINGS = text("warnings");
    static final Column<String> STRATEGY = text("strategy");
    static final Column<String> SIDE = text("side");
    static final Column<Double> SHARES = number("shares");
    static final Column<Double> HORIZON = number("horizon");
    static final Column<Double> PASSIVE_SHARE = number("passive_share");
    static final Column<Long> START_NS = count("start_ns");
    static final Column<Double> PRICE = number("price");
    static final Column<Double> VOLUME = number("volume");
    static final Column<Double> VOLATILITY = number("volatility");
    static final Column<Double> LAMBDA = number("kyle_lambda");
    static final Column<Double> LAMBDA_STD_ERROR = number("kyle_lambda_std_error");
    static final Column<String> TRADED_SYMBOL = text("traded_symbol");
    static final Column<String> START_TIME = text("start_time");
    static final Column<Double> COST_BPS = number("cost_bps");
    static final Column<Double> SPREAD_BPS = number("spread_bps");
    static final Column<Double> LASTING_BPS = number("lasting_bps");
    static final Column<Double> FEE_BPS = number("fee_bps");
    static final Column<Double> LOW_IMPACT_BPS = number("low_impact_bps");
    static final Column<Double> HIGH_IMPACT_BPS = number("high_impact_bps");

    public String name() {
        return field.name();
    }

    static Column<String> text(String name) {
        return new Column<>(new ParquetField(name, ParquetField.Kind.STRING), String.class);
    }

    static Column<Double> number(String name) {
        return new Column<>(new ParquetField(name, ParquetField.Kind.DOUBLE), Double.class);
    }

    static Column<Long> count(String name) {
        return new Column<>(new ParquetField(name, ParquetField.Kind.BIGINT), Long.class);
    }

    static Column<LocalDate> date(String name) {
        return new Column<>(new ParquetField(name, ParquetField.Kind.DATE), LocalDate.class);
    }

    /** Its values are microseconds since the epoch. */
    static Column<Long> timestamp(String name) {
        return new Column<>(new ParquetField(name, ParquetField.Kind.TIMESTAMP), Long.class);
    }
}
