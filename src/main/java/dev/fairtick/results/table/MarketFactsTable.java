package dev.fairtick.results.table;

import dev.fairtick.book.top.Fact;
import dev.fairtick.book.top.MarketFacts;
import dev.fairtick.calibration.market.MarketScore;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code market_facts}: a row for each fact of each scored fit. The figures that sum a score up are columns
 * of the table {@code fits}.
 */
public final class MarketFactsTable {
    static final Column<Double> DISTANCE = Column.number("distance");
    static final Column<Double> TIE = Column.number("tie");
    static final Column<Double> LIKELIEST_SLOPE = Column.number("likeliest_slope");
    static final Column<Double> DAMPING = Column.number("damping");

    private static final Column<String> FACT = Column.text("fact");

    private MarketFactsTable() {}

    /** A fact that the real day does not show, such as the response to market orders on quotes alone, has no row. */
    public static List<ResultRow> write(MarketScore score) {
        List<ResultRow> rows = new ArrayList<>();
        for (Fact fact : score.of(MarketScore.Source.REAL).values().keySet()) {
            ResultRow row = new ResultRow(Table.MARKET_FACTS).setLabel(FACT, fact);
            score.facts().forEach((source, facts) -> row.set(column(source), facts.get(fact)));
            rows.add(row);
        }
        return rows;
    }

    /** The score of a fit, from its own row and any rows of this table; null if it has none. */
    public static @Nullable MarketScore read(ResultRow fit, List<ResultRow> rows) {
        if (fit.get(DISTANCE) == null) {
            return null;
        }
        Map<MarketScore.Source, MarketFacts> facts = new EnumMap<>(MarketScore.Source.class);
        for (MarketScore.Source source : MarketScore.Source.values()) {
            Map<Fact, Double> values = new EnumMap<>(Fact.class);
            rows.forEach(row -> values.put(row.label(FACT, Fact.EVENTS), row.number(column(source))));
            facts.put(source, new MarketFacts(values));
        }
        return new MarketScore(
                fit.number(DISTANCE), fit.number(TIE), fit.number(LIKELIEST_SLOPE), fit.number(DAMPING), facts);
    }

    static void writeSummary(ResultRow fit, MarketScore score) {
        fit.set(DISTANCE, score.distance())
                .set(TIE, score.tie())
                .set(LIKELIEST_SLOPE, score.likeliestSlope())
                .set(DAMPING, score.damping());
    }

    private static Column<Double> column(MarketScore.Source source) {
        return Column.number(source.name().toLowerCase(Locale.ROOT));
    }
}
