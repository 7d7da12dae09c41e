package dev.fairtick.results.table;

import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.experiment.Impact;
import dev.fairtick.execution.experiment.ImpactPoint;
import dev.fairtick.execution.experiment.Provenance;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table {@code impact}: a row for each size of the order, stock and instant. */
public final class ImpactTable {
    private static final Column<Long> SIZE = Column.count("size");

    private static final Column<Double> MEAN_IMPACT = Column.number("mean_impact");
    private static final Column<Double> HALF_LIFE = Column.number("half_life");
    private static final Column<String> SIDE = Column.text("side");
    private static final Column<Double> MEAN_IMPACT_PRICE = Column.number("mean_impact_price");
    private static final Column<Double> MEAN_IMPACT_BPS = Column.number("mean_impact_bps");
    private static final Column<Double> LASTING_IMPACT = Column.number("lasting_impact");
    private static final Column<Double> LOW_IMPACT = Column.number("low_impact");
    private static final Column<Double> HIGH_IMPACT = Column.number("high_impact");

    private ImpactTable() {}

    public static ResultRow write(String experiment, ImpactPoint point, Provenance provenance) {
        return new ResultRow(Table.IMPACT)
                .set(Column.EXPERIMENT, experiment)
                .set(Column.TRADED_SYMBOL, point.tradedSymbol())
                .set(Column.SYMBOL, point.symbol())
                .set(SIZE, point.size())
                .set(Column.TIME, point.time())
                .set(MEAN_IMPACT, point.ticks().mean())
                .set(Column.STD_ERROR, point.ticks().stdError())
                .set(LASTING_IMPACT, point.lasting().shift())
                .set(LOW_IMPACT, point.lasting().low())
                .set(HIGH_IMPACT, point.lasting().high())
                .set(HALF_LIFE, point.halfLife())
                .set(Column.PATHS, point.paths())
                .set(SIDE, ParentOrders.verb(point.impact().takes()))
                .set(Column.FIT_DATE, provenance.fitDate())
                .set(MEAN_IMPACT_PRICE, point.priceUnits())
                .set(MEAN_IMPACT_BPS, point.basisPoints())
                .set(Column.FIT_STD_ERROR, point.ticks().fitStdError())
                .setUnlessEmpty(Column.WARNINGS, provenance.caveats(point.warnings()));
    }

    /** The order in words, such as "buy 50 or 200 AIG". */
    public static String order(Impact impact) {
        return order(
                ParentOrders.verb(impact.takes()),
                impact.sizes().stream(),
                impact.venue().market().symbols().get(impact.stock()));
    }

    /** The same from an experiment's rows. An earlier format did not store the side. */
    public static String order(List<ResultRow> rows) {
        return order(
                Objects.requireNonNullElse(rows.get(0).get(SIDE), "trade"),
                rows.stream().map(row -> row.count(SIZE)),
                rows.get(0).text(Column.TRADED_SYMBOL));
    }

    private static String order(String side, Stream<Long> sizes, String symbol) {
        return side + " " + sizes.distinct().sorted().map(String::valueOf).collect(Collectors.joining(" or ")) + " "
                + symbol;
    }
}
