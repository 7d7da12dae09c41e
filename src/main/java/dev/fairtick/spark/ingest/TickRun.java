package dev.fairtick.spark.ingest;

import dev.fairtick.book.Quote;
import dev.fairtick.ingest.Tick;
import dev.fairtick.lake.TickDay;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some thousand ticks of one stock-day from one file, in order of time. Spark stores and moves runs, and never a row.
 */
final class TickRun implements Piece {
    private static final long serialVersionUID = 1;
    private static final int TOP = 4;
    private static final int FIRST_CAPACITY = 16;
    private static final double[] NO_VALUES = {};

    /**
     * Puts the runs of a stock-day together, in the order of their first ticks.
     *
     * @param number the run's place among those of its file
     */
    record Key(TickDay day, long nanos, long seq, int file, int number) implements Comparable<Key>, Serializable {
        private static final Comparator<Key> ORDER = Comparator.comparing(
                        (Key key) -> key.day().symbol())
                .thenComparing(key -> key.day().date())
                .thenComparing(key -> key.day().kind())
                .thenComparingLong(Key::nanos)
                .thenComparingLong(Key::seq)
                .thenComparingInt(Key::file)
                .thenComparingInt(Key::number);

        @Override
        public int compareTo(Key other) {
            return ORDER.compare(this, other);
        }
    }

    private final TickDay day;
    private final int file;
    private final int number;

    /** The numbers of a tick: the top of the book, and then the further columns. */
    private final int width;

    private final List<Tick.Origin> origins = new ArrayList<>();
    private final BitSet doubted = new BitSet();
    private long[] nanos = new long[FIRST_CAPACITY];
    private long[] seq = new long[FIRST_CAPACITY];
    private int[] origin = new int[FIRST_CAPACITY];
    private double[] values;
    private int size;
    private boolean sorted = true;

    TickRun(TickDay day, int file, int number, int furtherColumns) {
        this.day = day;
        this.file = file;
        this.number = number;
        width = TOP + furtherColumns;
        values = new double[FIRST_CAPACITY * width];
    }

    void add(Tick.Origin from, Quote quote, boolean isDoubted) {
        if (size == nanos.length) {
            resize(4 * size);
        }
        nanos[size] = quote.nanos();
        seq[size] = quote.seq();
        int known = size > 0 && origins.get(origin[size - 1]).equals(from) ? origin[size - 1] : origins.indexOf(from);
        origin[size] = known < 0 ? origins.size() : known;
        if (known < 0) {
            origins.add(from);
        }
        int at = size * width;
        values[at] = quote.bid();
        values[at + 1] = quote.ask();
        values[at + 2] = quote.bidSize();
        values[at + 3] = quote.askSize();
        System.arraycopy(quote.columns(), 0, values, at + TOP, width - TOP);
        if (isDoubted) {
            doubted.set(size);
        }
        sorted = sorted && (size == 0 || compare(size - 1, this, size) <= 0);
        size++;
    }

    /** These ticks by time and sequence number, with no room to spare. Ties keep their order. */
    TickRun sealed() {
        if (sorted) {
            resize(size);
            return this;
        }
        TickRun inOrder = new TickRun(day, file, number, width - TOP);
        IntStream.range(0, size)
                .boxed()
                .sorted((one, other) -> compare(one, this, other))
                .map(this::row)
                .forEach(row -> inOrder.add(row.origin(), row.quote(), row.doubted()));
        return inOrder.sealed();
    }

    Key key() {
        return new Key(day, nanos[0], seq[0], file, number);
    }

    TickDay day() {
        return day;
    }

    int size() {
        return size;
    }

    TickRow row(int index) {
        int at = index * width;
        double[] further = width == TOP ? NO_VALUES : Arrays.copyOfRange(values, at + TOP, at + width);
        return new TickRow(
                file,
                origins.get(origin[index]),
                Quote.of(nanos[index], seq[index], values[at], values[at + 1], values[at + 2], values[at + 3], further),
                doubted.get(index));
    }

    /** Compares a tick with one of any run, by time, sequence number, file and run. */
    int compare(int index, TickRun other, int otherIndex) {
        int order = Long.compare(nanos[index], other.nanos[otherIndex]);
        order = order != 0 ? order : Long.compare(seq[index], other.seq[otherIndex]);
        order = order != 0 ? order : Integer.compare(file, other.file);
        return order != 0 ? order : Integer.compare(number, other.number);
    }

    private void resize(int capacity) {
        if (capacity != nanos.length) {
            nanos = Arrays.copyOf(nanos, capacity);
            seq = Arrays.copyOf(seq, capacity);
            origin = Arrays.copyOf(origin, capacity);
            values = Arrays.copyOf(values, capacity * width);
        }
    }
}
