package dev.fairtick.results.table;

import dev.fairtick.calibration.EfficientPrices;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table {@code efficient_prices}: a row for each stock-day and instant of the clock. */
public final class EfficientPricesTable {
    private static final Column<Long> TS_NS = Column.count("ts_ns");
    private static final Column<Double> REFERENCE_PRICE = Column.number("reference_price");
    private static final Column<Double> FILTERED_MEAN = Column.number("filtered_mean");
    private static final Column<Double> FILTERED_SD = Column.number("filtered_sd");
    private static final Column<Double> SMOOTHED_MEAN = Column.number("smoothed_mean");
    private static final Column<Double> SMOOTHED_SD = Column.number("smoothed_sd");
    private static final Column<LocalDate> COEFFICIENTS_DATE = Column.date("coefficients_date");
    private static final Column<Double> MID = Column.number("mid");
    private static final Column<Double> FAIR_PRICE = Column.number("fair_price");
    private static final Column<Double> UP_PROBABILITY = Column.number("up_probability");

    private EfficientPricesTable() {}

    public static Stream<ResultRow> write(EfficientPrices prices, String runId) {
        return prices.points().stream()
                .map(point -> new ResultRow(Table.EFFICIENT_PRICES)
                        .set(Column.SYMBOL, prices.day().symbol())
                        .set(TS_NS, point.nanos())
                        .set(REFERENCE_PRICE, point.reference())
                        .set(FILTERED_MEAN, point.filteredMean())
                        .set(FILTERED_SD, point.filteredSd())
                        .set(SMOOTHED_MEAN, point.smoothedMean())
                        .set(SMOOTHED_SD, point.smoothedSd())
                        .set(COEFFICIENTS_DATE, prices.coefficientsDate())
                        .set(Column.RUN_ID, runId)
                        .set(MID, point.mid())
                        .set(FAIR_PRICE, point.fairPrice())
                        .set(UP_PROBABILITY, point.upProbability()));
    }

    public static EfficientPrices.Point read(ResultRow row) {
        return new EfficientPrices.Point(
                row.count(TS_NS),
                row.number(REFERENCE_PRICE),
                row.number(FILTERED_MEAN),
                row.number(FILTERED_SD),
                row.number(SMOOTHED_MEAN),
                row.number(SMOOTHED_SD),
                row.number(MID),
                row.number(FAIR_PRICE),
                row.number(UP_PROBABILITY));
    }

    public static @Nullable LocalDate coefficientsDate(ResultRow row) {
        return row.get(COEFFICIENTS_DATE);
    }
}
