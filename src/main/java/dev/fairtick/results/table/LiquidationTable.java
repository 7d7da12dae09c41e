package dev.fairtick.results.table;

import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.experiment.CostParts;
import dev.fairtick.execution.experiment.Costs;
import dev.fairtick.execution.experiment.Curve;
import dev.fairtick.execution.experiment.Liquidation;
import dev.fairtick.execution.experiment.Provenance;
import dev.fairtick.execution.experiment.StrategyCost;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table {@code liquidation}, with the cost of each strategy in each scenario, and its histograms, schedules and
 * curves.
 */
public final class LiquidationTable {
    private static final Column<Double> CORRELATION = Column.number("correlation");
    private static final Column<Double> MEAN_COST = Column.number("mean_cost");
    private static final Column<Double> MEAN_COST_STD_ERROR = Column.number("mean_cost_std_error");
    private static final Column<Double> SD_COST = Column.number("sd_cost");
    private static final Column<Double> SD_COST_STD_ERROR = Column.number("sd_cost_std_error");
    private static final Column<Double> EXTRA_COST = Column.number("extra_cost");
    private static final Column<Double> EXTRA_COST_STD_ERROR = Column.number("extra_cost_std_error");
    private static final Column<Double> EXTRA_COST_LOW = Column.number("extra_cost_low");
    private static final Column<Double> EXTRA_COST_HIGH = Column.number("extra_cost_high");
    private static final Column<Double> EXPECTED_SHORTFALL = Column.number("expected_shortfall");
    private static final Column<Double> COST_FROM = Column.number("cost_from");
    private static final Column<Double> COST_TO = Column.number("cost_to");
    private static final Column<String> SYMBOLS = Column.text("symbols");
    private static final Column<String> SIDES = Column.text("sides");
    private static final Column<String> QUANTITIES = Column.text("quantities");
    private static final Column<Double> MEAN_COST_TICKS = Column.number("mean_cost_ticks");
    private static final Column<Double> MEAN_COST_BPS = Column.number("mean_cost_bps");
    private static final Column<Double> MEAN_COST_LOW = Column.number("mean_cost_low");
    private static final Column<Double> MEAN_COST_HIGH = Column.number("mean_cost_high");
    private static final Column<Double> RISK_AVERSION = Column.number("risk_aversion");
    private static final Column<Double> BOOK_BPS = Column.number("book_bps");
    private static final Column<Double> MEAN_COST_VALUE = Column.number("mean_cost_value");
    private static final Column<String> CURVE = Column.text("curve");

    private static final List<Integer> PERCENTILES = List.of(5, 25, 50, 75, 95, 99);
    private static final int MAX_BINS = 80;

    private LiquidationTable() {}

    public static ResultRow write(String experiment, StrategyCost cost, Provenance provenance) {
        return costRow(Table.LIQUIDATION, experiment, cost, provenance);
    }

    public static ResultRow writeCurve(String experiment, Curve.Kind curve, StrategyCost cost, Provenance provenance) {
        return costRow(Table.LIQUIDATION_CURVES, experiment, cost, provenance).setLabel(CURVE, curve);
    }

    /** The order in words, such as "buy 500 AIG and sell 300 IBM in 600 s". */
    public static String order(Liquidation liquidation) {
        return order(withOrder(new ResultRow(Table.LIQUIDATION), liquidation));
    }

    /** The same from a row. */
    public static String order(ResultRow row) {
        if (row.get(SYMBOLS) == null) {
            return "an order that was not recorded";
        }
        List<String> symbols = List.of(row.text(SYMBOLS).split(",", -1));
        List<String> sides = List.of(row.text(SIDES).split(",", -1));
        List<String> quantities = List.of(row.text(QUANTITIES).split(",", -1));
        return IntStream.range(0, sides.size())
                        .mapToObj(i -> sides.get(i) + " " + quantities.get(i) + " " + symbols.get(i))
                        .collect(Collectors.joining(" and "))
                + " in "
                + BigDecimal.valueOf(row.number(Column.HORIZON))
                        .stripTrailingZeros()
                        .toPlainString() + " s";
    }

    /** A row for each stock and slice. The horizon itself has one only if the strategy left something for it. */
    public static Stream<ResultRow> writeSchedule(String experiment, StrategyCost cost) {
        ParentOrders orders = cost.liquidation().orders();
        List<String> symbols = cost.liquidation().venue().market().symbols();
        return IntStream.range(0, symbols.size())
                .boxed()
                .flatMap(stock -> IntStream.rangeClosed(0, orders.slices())
                        .filter(slice -> slice < orders.slices() || cost.costs().shares(stock, slice) > 0)
                        .mapToObj(slice -> keyRow(Table.LIQUIDATION_SCHEDULE, experiment, cost)
                                .set(Column.SYMBOL, symbols.get(stock))
                                .set(Column.TIME, orders.sliceStart(slice))
                                .set(Column.SHARES, cost.costs().shares(stock, slice))));
    }

    public static Stream<ResultRow> writeHistogram(String experiment, StrategyCost cost) {
        return cost.costs().histogram().coarse(MAX_BINS).stream()
                .map(bin -> keyRow(Table.LIQUIDATION_HISTOGRAM, experiment, cost)
                        .set(COST_FROM, bin.from())
                        .set(COST_TO, bin.to())
                        .set(Column.PATHS, bin.count()));
    }

    private static ResultRow costRow(Table table, String experiment, StrategyCost cost, Provenance provenance) {
        Costs costs = cost.costs();
        CostParts parts = cost.parts();
        ResultRow row = withOrder(keyRow(table, experiment, cost), cost.liquidation())
                .set(MEAN_COST, cost.cost().mean())
                .set(MEAN_COST_STD_ERROR, cost.cost().stdError())
                .set(SD_COST, costs.moments().sd())
                .set(SD_COST_STD_ERROR, costs.histogram().stdErrorOfSd())
                .set(EXTRA_COST, cost.extra().mean())
                .set(EXTRA_COST_STD_ERROR, cost.extra().stdError())
                .set(EXTRA_COST_LOW, cost.extra().low())
                .set(EXTRA_COST_HIGH, cost.extra().high())
                .set(Column.PASSIVE_SHARE, costs.passiveShare())
                .set(EXPECTED_SHORTFALL, cost.expectedShortfall())
                .set(Column.PATHS, costs.moments().count())
                .set(Column.FIT_DATE, provenance.fitDate())
                .set(MEAN_COST_TICKS, cost.ticks())
                .set(MEAN_COST_BPS, cost.basisPoints())
                .set(Column.FIT_STD_ERROR, cost.cost().fitStdError())
                .set(MEAN_COST_LOW, cost.cost().low())
                .set(MEAN_COST_HIGH, cost.cost().high())
                .set(Column.SPREAD_BPS, parts.spread())
                .set(BOOK_BPS, parts.book())
                .set(Column.LASTING_BPS, parts.lasting())
                .set(Column.FEE_BPS, parts.fees())
                .set(MEAN_COST_VALUE, parts.money())
                .set(Column.LOW_IMPACT_BPS, parts.lowImpact())
                .set(Column.HIGH_IMPACT_BPS, parts.highImpact())
                .set(
                        Column.START_TIME,
                        Objects.toString(cost.liquidation().venue().placement().start(), null))
                .set(RISK_AVERSION, cost.entrant().riskAversion())
                .setUnlessEmpty(Column.WARNINGS, provenance.caveats(cost.caveats()));
        PERCENTILES.forEach(
                percent -> row.set(quantile(percent), costs.histogram().quantile(percent / 100.0)));
        return row;
    }

    private static ResultRow withOrder(ResultRow row, Liquidation liquidation) {
        ParentOrders orders = liquidation.orders();
        return row.set(SYMBOLS, String.join(",", liquidation.venue().market().symbols()))
                .set(SIDES, String.join(",", orders.sides()))
                .set(QUANTITIES, orders.quantitiesText())
                .set(Column.HORIZON, orders.horizon());
    }

    private static ResultRow keyRow(Table table, String experiment, StrategyCost cost) {
        return new ResultRow(table)
                .set(Column.EXPERIMENT, experiment)
                .set(Column.STRATEGY, cost.strategy())
                .set(CORRELATION, cost.correlation());
    }

    private static Column<Double> quantile(int percent) {
        return Column.number(String.format(Locale.ROOT, "q%02d", percent));
    }
}
