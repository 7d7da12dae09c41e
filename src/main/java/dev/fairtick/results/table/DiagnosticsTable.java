package dev.fairtick.results.table;

import dev.fairtick.calibration.Diagnostics;
import dev.fairtick.calibration.forecast.ForecastScore;
import dev.fairtick.estimation.Baseline;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables {@code diagnostics} and {@code residuals}: a row for each reviewed fit, and one for each quantile. */
public final class DiagnosticsTable {
    private static final Column<LocalDate> PREVIOUS_DATE = Column.date("previous_date");
    private static final Column<Double> KS_DISTANCE = Column.number("ks_distance");
    private static final Column<Double> KS_P_VALUE = Column.number("ks_p_value");
    private static final Column<Double> RESIDUAL_MEAN = Column.number("residual_mean");
    private static final Column<Double> RESIDUAL_AUTOCORRELATION = Column.number("residual_autocorrelation");
    private static final Column<Double> VOLATILITY_RATIO = Column.number("volatility_ratio");
    private static final Column<Double> FORECAST_HORIZON = Column.number("forecast_horizon");
    private static final Column<Long> FORECAST_DAYS = Column.count("forecast_days");
    private static final Column<Double> FAIR_OVER_MID = Column.number("fair_price_gain_over_mid");
    private static final Column<Double> FAIR_OVER_IMBALANCE = Column.number("fair_price_gain_over_imbalance");
    private static final Column<Double> UP_OVER_COIN = Column.number("up_probability_gain_over_coin");
    private static final Column<Double> UP_OVER_IMBALANCE = Column.number("up_probability_gain_over_imbalance");
    private static final Column<Double> RESIDUAL = Column.number("residual");
    private static final Column<Double> EXPECTED = Column.number("expected");

    private DiagnosticsTable() {}

    /** A day without estimates has a row if it has a fair price. */
    public static ResultRow write(@Nullable Diagnostics diagnostics, @Nullable ForecastScore forecast) {
        ResultRow row = new ResultRow(Table.DIAGNOSTICS);
        if (diagnostics != null) {
            row.set(PREVIOUS_DATE, diagnostics.previousDate())
                    .set(KS_DISTANCE, diagnostics.ksDistance())
                    .set(KS_P_VALUE, diagnostics.ksPValue())
                    .set(RESIDUAL_MEAN, diagnostics.residualMean())
                    .set(RESIDUAL_AUTOCORRELATION, diagnostics.residualAutocorrelation())
                    .set(VOLATILITY_RATIO, diagnostics.volatilityRatio());
            diagnostics.gains().forEach((baseline, nats) -> row.set(gain(baseline), nats));
            diagnostics.outOfSampleGains().forEach((baseline, nats) -> row.set(outOfSampleGain(baseline), nats));
        }
        if (forecast != null) {
            row.set(FORECAST_HORIZON, forecast.horizon())
                    .set(FORECAST_DAYS, forecast.days())
                    .set(FAIR_OVER_MID, forecast.gainOverMid())
                    .set(FAIR_OVER_IMBALANCE, forecast.gainOverImbalance())
                    .set(UP_OVER_COIN, forecast.upGainOverCoin())
                    .set(UP_OVER_IMBALANCE, forecast.upGainOverImbalance());
        }
        return row;
    }

    public static ResultRow writeResidual(Diagnostics.Quantile quantile) {
        return new ResultRow(Table.RESIDUALS)
                .set(Column.PROBABILITY, quantile.probability())
                .set(RESIDUAL, quantile.residual())
                .set(EXPECTED, quantile.expected());
    }

    public static Diagnostics read(ResultRow row, List<ResultRow> residuals) {
        return new Diagnostics(
                readGains(row, DiagnosticsTable::gain),
                row.get(PREVIOUS_DATE),
                readGains(row, DiagnosticsTable::outOfSampleGain),
                row.number(KS_DISTANCE),
                row.number(KS_P_VALUE),
                row.number(RESIDUAL_MEAN),
                row.number(RESIDUAL_AUTOCORRELATION),
                residuals.stream()
                        .map(one -> new Diagnostics.Quantile(one.number(Column.PROBABILITY), one.number(RESIDUAL)))
                        .toList(),
                row.number(VOLATILITY_RATIO));
    }

    /** Null if the day has no fair price. */
    public static @Nullable ForecastScore readForecast(ResultRow row, List<ResultRow> calibration) {
        return row.get(FORECAST_HORIZON) == null
                ? null
                : new ForecastScore(
                        row.number(FORECAST_HORIZON),
                        row.count(FORECAST_DAYS),
                        row.number(FAIR_OVER_MID),
                        row.number(FAIR_OVER_IMBALANCE),
                        row.number(UP_OVER_COIN),
                        row.number(UP_OVER_IMBALANCE),
                        calibration.stream().map(ForecastTables::readBin).toList());
    }

    private static Map<Baseline, Double> readGains(ResultRow row, Function<Baseline, Column<Double>> columns) {
        Map<Baseline, Double> gains = new EnumMap<>(Baseline.class);
        for (Baseline baseline : Baseline.values()) {
            Double nats = row.get(columns.apply(baseline));
            if (nats != null) {
                gains.put(baseline, nats);
            }
        }
        return gains;
    }

    private static Column<Double> gain(Baseline baseline) {
        return Column.number("gain_over_" + baseline.label());
    }

    private static Column<Double> outOfSampleGain(Baseline baseline) {
        return Column.number("out_of_sample_gain_over_" + baseline.label());
    }
}
