package dev.fairtick.results.table;

import dev.fairtick.calibration.Diagnostics;
import dev.fairtick.estimation.Baseline;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tables {@code diagnostics} and {@code residuals}: a row for each reviewed fit, and one for each quantile. */
public final class DiagnosticsTable {
    private static final Column<LocalDate> PREVIOUS_DATE = Column.date("previous_date");
    private static final Column<Double> KS_DISTANCE = Column.number("ks_distance");
    private static final Column<Double> KS_P_VALUE = Column.number("ks_p_value");
    private static final Column<Double> RESIDUAL_MEAN = Column.number("residual_mean");
    private static final Column<Double> RESIDUAL_AUTOCORRELATION = Column.number("residual_autocorrelation");
    private static final Column<Double> VOLATILITY_RATIO = Column.number("volatility_ratio");
    private static final Column<Double> RESIDUAL = Column.number("residual");
    private static final Column<Double> EXPECTED = Column.number("expected");

    static final List<Column<?>> COLUMNS = List.of(
            Column.SYMBOL,
            gain(Baseline.CONSTANT),
            gain(Baseline.SIGNALS),
            PREVIOUS_DATE,
            outOfSampleGain(Baseline.CONSTANT),
            outOfSampleGain(Baseline.SIGNALS),
            KS_DISTANCE,
            KS_P_VALUE,
            RESIDUAL_MEAN,
            RESIDUAL_AUTOCORRELATION,
            VOLATILITY_RATIO,
            Column.RUN_ID);
    static final List<Column<?>> RESIDUAL_COLUMNS =
            List.of(Column.SYMBOL, Column.PROBABILITY, RESIDUAL, EXPECTED, Column.RUN_ID);

    private DiagnosticsTable() {}

    public static ResultRow write(Diagnostics diagnostics) {
        ResultRow row = new ResultRow(Table.DIAGNOSTICS)
                .set(PREVIOUS_DATE, diagnostics.previousDate())
                .set(KS_DISTANCE, diagnostics.ksDistance())
                .set(KS_P_VALUE, diagnostics.ksPValue())
                .set(RESIDUAL_MEAN, diagnostics.residualMean())
                .set(RESIDUAL_AUTOCORRELATION, diagnostics.residualAutocorrelation())
                .set(VOLATILITY_RATIO, diagnostics.volatilityRatio());
        diagnostics.gains().forEach((baseline, nats) -> row.set(gain(baseline), nats));
        diagnostics.outOfSampleGains().forEach((baseline, nats) -> row.set(outOfSampleGain(baseline), nats));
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
