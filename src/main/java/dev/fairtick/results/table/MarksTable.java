package dev.fairtick.results.table;

import dev.fairtick.book.top.Mark;

/** The table {@code marks}: a row for each thing that an event of a best-quote fit may do to the book. */
public final class MarksTable {
    private static final Column<Double> STATE_FROM = Column.number("state_from");
    private static final Column<Double> SIZE = Column.number("size");
    private static final Column<Double> STEP = Column.number("step");
    private static final Column<Double> QUEUE_AFTER = Column.number("queue_after");

    private MarksTable() {}

    public static ResultRow write(Mark mark) {
        return new ResultRow(Table.MARKS)
                .set(Column.EVENT, mark.event())
                .set(STATE_FROM, mark.stateFrom())
                .set(SIZE, mark.size())
                .set(STEP, mark.step())
                .set(QUEUE_AFTER, mark.queueAfter())
                .set(Column.PROBABILITY, mark.probability());
    }

    public static Mark read(ResultRow row) {
        return new Mark(
                row.text(Column.EVENT),
                row.number(STATE_FROM),
                row.number(SIZE),
                row.number(STEP),
                row.number(QUEUE_AFTER),
                row.number(Column.PROBABILITY));
    }
}
