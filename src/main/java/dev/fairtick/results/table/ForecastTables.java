package dev.fairtick.results.table;

import dev.fairtick.calibration.forecast.ForecastScore;
import dev.fairtick.calibration.forecast.Forecaster;
import dev.fairtick.calibration.forecast.Predictor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code forecast_weights}, with a row for each predictor of what a stock-day teaches, and the table
 * {@code up_calibration}, with one for each tenth of the range of a day's probabilities.
 */
public final class ForecastTables {
    private static final Column<Double> HORIZON = Column.number("horizon");
    private static final Column<String> PREDICTOR = Column.text("predictor");
    private static final Column<Double> MOVE_WEIGHT = Column.number("move_weight");
    private static final Column<Double> UP_WEIGHT = Column.number("up_weight");
    private static final Column<Double> LARGEST = Column.number("largest");
    private static final Column<Double> LARGEST_LOG_ODDS = Column.number("largest_log_odds");
    private static final Column<Long> INSTANTS = Column.count("instants");
    private static final Column<Double> FREQUENCY = Column.number("frequency");

    /** The row of the rival that knows only the imbalance. */
    private static final String IMBALANCE_ALONE = "imbalance_alone";

    private ForecastTables() {}

    public static List<ResultRow> write(Forecaster forecaster) {
        List<ResultRow> rows = new ArrayList<>();
        for (int j = 0; j < Predictor.ALL.size(); j++) {
            rows.add(weightRow(
                    forecaster,
                    Predictor.ALL.get(j).label(),
                    forecaster.weights().get(j)));
        }
        rows.add(weightRow(forecaster, IMBALANCE_ALONE, forecaster.imbalanceAlone()));
        return rows;
    }

    /** The forecaster in one fit's rows; null if they are not all there. */
    public static @Nullable Forecaster readForecaster(List<ResultRow> rows) {
        Map<String, Forecaster.Weight> named = new HashMap<>();
        rows.forEach(row -> named.put(
                row.text(PREDICTOR),
                new Forecaster.Weight(row.number(MOVE_WEIGHT), row.number(UP_WEIGHT), row.number(LARGEST))));
        List<Forecaster.Weight> weights = Predictor.ALL.stream()
                .flatMap(predictor -> Stream.ofNullable(named.get(predictor.label())))
                .toList();
        Forecaster.Weight alone = named.get(IMBALANCE_ALONE);
        return alone == null || weights.size() < Predictor.ALL.size()
                ? null
                : new Forecaster(
                        rows.get(0).number(HORIZON),
                        rows.get(0).count(INSTANTS),
                        weights,
                        alone,
                        rows.get(0).number(LARGEST_LOG_ODDS));
    }

    public static ResultRow write(ForecastScore.Bin bin) {
        return new ResultRow(Table.UP_CALIBRATION)
                .set(Column.PROBABILITY, bin.probability())
                .set(FREQUENCY, bin.frequency())
                .set(INSTANTS, bin.instants());
    }

    static ForecastScore.Bin readBin(ResultRow row) {
        return new ForecastScore.Bin(row.number(Column.PROBABILITY), row.number(FREQUENCY), row.count(INSTANTS));
    }

    private static ResultRow weightRow(Forecaster forecaster, String predictor, Forecaster.Weight weight) {
        return new ResultRow(Table.FORECAST_WEIGHTS)
                .set(HORIZON, forecaster.horizon())
                .set(PREDICTOR, predictor)
                .set(MOVE_WEIGHT, weight.move())
                .set(UP_WEIGHT, weight.up())
                .set(LARGEST, weight.limit())
                .set(INSTANTS, forecaster.instants())
                .set(LARGEST_LOG_ODDS, forecaster.largestLogOdds());
    }
}
