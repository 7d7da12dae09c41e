package dev.fairtick.results.table;

import dev.fairtick.execution.Liquidation;
import dev.fairtick.execution.StrategyCost;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The tables {@code liquidation} and {@code liquidation_histogram}: the cost of each strategy in each scenario. */
public final class LiquidationTable {
    private static final Column<String> STRATEGY = Column.text("strategy");
    private static final Column<Double> CORRELATION = Column.number("correlation");
    private static final Column<Double> MEAN_COST = Column.number("mean_cost");
    private static final Column<Double> MEAN_COST_STD_ERROR = Column.number("mean_cost_std_error");
    private static final Column<Double> SD_COST = Column.number("sd_cost");
    private static final Column<Double> SD_COST_STD_ERROR = Column.number("sd_cost_std_error");
    private static final Column<Double> EXTRA_COST = Column.number("extra_cost");
    private static final Column<Double> EXTRA_COST_STD_ERROR = Column.number("extra_cost_std_error");
    private static final Column<Double> EXPECTED_SHORTFALL = Column.number("expected_shortfall");
    private static final Column<Double> COST_FROM = Column.number("cost_from");
    private static final Column<Double> COST_TO = Column.number("cost_to");

    private static final List<Integer> PERCENTILES = List.of(5, 25, 50, 75, 95, 99);
    private static final int MAX_BINS = 80;

    static final List<Column<?>> COLUMNS = Stream.<Stream<Column<?>>>of(
                    Stream.of(
                            Column.EXPERIMENT,
                            STRATEGY,
                            CORRELATION,
                            MEAN_COST,
                            MEAN_COST_STD_ERROR,
                            SD_COST,
                            SD_COST_STD_ERROR,
                            EXTRA_COST,
                            EXTRA_COST_STD_ERROR),
                    PERCENTILES.stream().map(LiquidationTable::quantile),
                    Stream.of(EXPECTED_SHORTFALL, Column.PATHS, Column.RUN_ID))
            .flatMap(columns -> columns)
            .toList();
    static final List<Column<?>> HISTOGRAM_COLUMNS =
            List.of(Column.EXPERIMENT, STRATEGY, CORRELATION, COST_FROM, COST_TO, Column.PATHS, Column.RUN_ID);

    private LiquidationTable() {}

    public static ResultRow write(String experiment, StrategyCost cost) {
        Liquidation.Costs costs = cost.costs();
        ResultRow row = keyRow(Table.LIQUIDATION, experiment, cost)
                .set(MEAN_COST, costs.moments().mean())
                .set(MEAN_COST_STD_ERROR, costs.moments().stdError())
                .set(SD_COST, costs.moments().sd())
                .set(SD_COST_STD_ERROR, costs.histogram().stdErrorOfSd())
                .set(EXTRA_COST, costs.extra().mean())
                .set(EXTRA_COST_STD_ERROR, costs.extra().stdError())
                .set(EXPECTED_SHORTFALL, cost.expectedShortfall())
                .set(Column.PATHS, costs.moments().count());
        PERCENTILES.forEach(
                percent -> row.set(quantile(percent), costs.histogram().quantile(percent / 100.0)));
        return row;
    }

    public static Stream<ResultRow> writeHistogram(String experiment, StrategyCost cost) {
        return cost.costs().histogram().coarse(MAX_BINS).stream()
                .map(bin -> keyRow(Table.LIQUIDATION_HISTOGRAM, experiment, cost)
                        .set(COST_FROM, bin.from())
                        .set(COST_TO, bin.to())
                        .set(Column.PATHS, bin.count()));
    }

    private static ResultRow keyRow(Table table, String experiment, StrategyCost cost) {
        return new ResultRow(table)
                .set(Column.EXPERIMENT, experiment)
                .set(STRATEGY, cost.strategy())
                .set(CORRELATION, cost.correlation());
    }

    private static Column<Double> quantile(int percent) {
        return Column.number(String.format(Locale.ROOT, "q%02d", percent));
    }
}
