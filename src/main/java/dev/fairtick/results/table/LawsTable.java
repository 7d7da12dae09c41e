package dev.fairtick.results.table;

import dev.fairtick.book.FlowLaws;

/** The table {@code laws}: a row for each value of each empirical law of a day's order flow. */
public final class LawsTable {
    private static final Column<String> LAW = Column.text("law");
    private static final Column<Double> VALUE = Column.number("value");

    private LawsTable() {}

    public static ResultRow write(FlowLaws.Mass mass) {
        return new ResultRow(Table.LAWS)
                .set(LAW, mass.law())
                .setUnlessEmpty(Column.EVENT, mass.event())
                .set(VALUE, mass.value())
                .set(Column.PROBABILITY, mass.probability());
    }

    public static FlowLaws.Mass read(ResultRow row) {
        return new FlowLaws.Mass(
                row.text(LAW), row.text(Column.EVENT), row.number(VALUE), row.number(Column.PROBABILITY));
    }
}
