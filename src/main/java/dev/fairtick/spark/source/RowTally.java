package dev.fairtick.spark.source;

import dev.fairtick.book.Quote;
import dev.fairtick.book.Window;
import dev.fairtick.lake.StoredTicks;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;

/** A summary of a stock-day's rows, or of some of them, which does not depend on their order. */
final class RowTally implements Serializable {
    /** About what a row takes in a compressed file, so that sizes compare with those of a lake. */
    static final long BYTES_PER_ROW = 8;

    /** How far a row is filed from its day if its date column is no date. */
    static final long UNRELATED = Long.MAX_VALUE;

    private static final long serialVersionUID = 1;
    private static final long SLOT_NANOS = Duration.ofMinutes(5).toNanos();
    private static final long SLOTS_PER_DAY = 288;

    private final LocalDate date;

    /** The slots of five minutes that have a row. */
    private final BitSet slots = new BitSet();

    private long rows;
    private long digest;
    private long firstNanos = Long.MAX_VALUE;
    private long lastNanos = Long.MIN_VALUE;
    private long misfiled;

    RowTally(LocalDate date) {
        this.date = date;
    }

    void add(TableTick tick) {
        rows++;
        digest += tick.digest();
        LocalDate filed = tick.filedUnder();
        misfiled = Math.max(misfiled, filed == null ? UNRELATED : Math.abs(ChronoUnit.DAYS.between(filed, date)));
        Quote quote = tick.quote();
        if (quote != null) {
            firstNanos = Math.min(firstNanos, quote.nanos());
            lastNanos = Math.max(lastNanos, quote.nanos());
            slots.set(slotOf(quote.nanos()));
        }
    }

    RowTally and(RowTally other) {
        rows += other.rows;
        digest += other.digest;
        misfiled = Math.max(misfiled, other.misfiled);
        firstNanos = Math.min(firstNanos, other.firstNanos);
        lastNanos = Math.max(lastNanos, other.lastNanos);
        slots.or(other.slots);
        return this;
    }

    /** The most days between a row's day and what its date column says, or {@link #UNRELATED}. */
    long misfiled() {
        return misfiled;
    }

    /** Whether the rows reach both ends of a window, and leave no five minutes of it empty. */
    boolean fills(Window.Span window) {
        return firstNanos <= window.start()
                && lastNanos >= window.end()
                && slots.nextClearBit(slotOf(window.start())) > slotOf(window.end() - 1);
    }

    StoredTicks.Part part() {
        long bytes = rows * BYTES_PER_ROW;
        return slots.isEmpty()
                ? new StoredTicks.Part("rows", date, bytes, digest)
                : new StoredTicks.Part("rows", date, bytes, digest, new Window.Span(firstNanos, lastNanos + 1));
    }

    /** Slots are counted from the midnight in UTC a day before the date, which is before that day in every zone. */
    private int slotOf(long nanos) {
        return (int) (Math.floorDiv(nanos, SLOT_NANOS) - (date.toEpochDay() - 1) * SLOTS_PER_DAY);
    }
}
