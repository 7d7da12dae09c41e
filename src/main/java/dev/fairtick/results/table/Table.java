package dev.fairtick.results.table;

import dev.fairtick.io.parquet.ParquetField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The result tables. Beside its own columns, each has {@code model} and {@code date} from the names of its folders.
 * Columns that a later format added go last, so that a query by position still works.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists and maps cannot be changed.
public enum Table {
    COEFFICIENTS(CoefficientsTable.COLUMNS),
    CORRELATIONS(CorrelationsTable.COLUMNS),
    FITS(FitsTable.COLUMNS),
    RUNS(RunsTable.COLUMNS),
    STUDY(StudyTable.COLUMNS),
    LAWS(LawsTable.COLUMNS),
    DIAGNOSTICS(DiagnosticsTable.COLUMNS),
    RESIDUALS(DiagnosticsTable.RESIDUAL_COLUMNS),
    BASELINES(CoefficientsTable.BASELINE_COLUMNS),
    EFFICIENT_PRICES(EfficientPricesTable.COLUMNS),
    IMPACT(ImpactTable.COLUMNS),
    LIQUIDATION(LiquidationTable.COLUMNS),
    LIQUIDATION_HISTOGRAM(LiquidationTable.HISTOGRAM_COLUMNS),
    COVARIANCES(CovariancesTable.COLUMNS),
    MARKS(MarksTable.COLUMNS),
    MARKET_FACTS(MarketFactsTable.COLUMNS),
    LIQUIDATION_SCHEDULE(LiquidationTable.SCHEDULE_COLUMNS),
    LIQUIDATION_CURVES(LiquidationTable.CURVE_COLUMNS),
    FORECAST_WEIGHTS(ForecastTables.WEIGHT_COLUMNS),
    UP_CALIBRATION(ForecastTables.CALIBRATION_COLUMNS),
    STUDY_PATH(StudyTable.PATH_COLUMNS);

    private final List<Column<?>> columns;
    private final Map<String, Integer> places;

    Table(List<Column<?>> columns) {
        this.columns = columns;
        places = IntStream.range(0, columns.size())
                .boxed()
                .collect(
                        Collectors.toUnmodifiableMap(place -> columns.get(place).name(), place -> place));
    }

    /** The name of the table and of its folder. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** All the columns as SQL declares them, in the order that queries show. */
    public String ddl() {
        return fields().stream()
                .map(field -> field.name() + " " + field.kind())
                .collect(Collectors.joining(", ", "model STRING, date DATE, ", ""));
    }

    /** The columns of its files. */
    public List<ParquetField> fields() {
        return columns.stream().map(Column::field).toList();
    }

    public boolean has(Column<?> column) {
        return places.containsKey(column.name());
    }

    List<Column<?>> columns() {
        return columns;
    }

    int placeOf(Column<?> column) {
        Integer place = places.get(column.name());
        if (place == null) {
            throw new IllegalArgumentException(label() + " has no column " + column.name());
        }
        return place;
    }
}
