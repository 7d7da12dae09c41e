package dev.fairtick.results.table;

import dev.fairtick.execution.ImpactPoint;
import java.util.List;

/** The table {@code impact}: a row for each size of the order, stock and instant. */
public final class ImpactTable {
    private static final Column<String> TRADED_SYMBOL = Column.text("traded_symbol");
    private static final Column<Long> SIZE = Column.count("size");
    private static final Column<Double> TIME = Column.number("time");
    private static final Column<Double> MEAN_IMPACT = Column.number("mean_impact");
    private static final Column<Double> HALF_LIFE = Column.number("half_life");

    static final List<Column<?>> COLUMNS = List.of(
            Column.EXPERIMENT,
            TRADED_SYMBOL,
            Column.SYMBOL,
            SIZE,
            TIME,
            MEAN_IMPACT,
            Column.STD_ERROR,
            HALF_LIFE,
            Column.PATHS,
            Column.RUN_ID);

    private ImpactTable() {}

    public static ResultRow write(String experiment, ImpactPoint point) {
        return new ResultRow(Table.IMPACT)
                .set(Column.EXPERIMENT, experiment)
                .set(TRADED_SYMBOL, point.tradedSymbol())
                .set(Column.SYMBOL, point.symbol())
                .set(SIZE, point.size())
                .set(TIME, point.time())
                .set(MEAN_IMPACT, point.impact().mean())
                .set(Column.STD_ERROR, point.impact().stdError())
                .set(HALF_LIFE, point.halfLife())
                .set(Column.PATHS, point.impact().count());
    }
}
