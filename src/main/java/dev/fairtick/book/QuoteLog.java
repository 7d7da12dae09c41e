package dev.fairtick.book;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Collects the quotes of one stock-day, in any order, and replays them as a tape. A good row takes 20 bytes and 8 more
 * for each signal.
 */
public final class QuoteLog {
    /** The {@link #pricesId} of a row that marks a halt. */
    static final int HALT = -1;

    private final Signal.Source[] sources;
    private final Map<Prices, Integer> ids = new LinkedHashMap<>();
    private final Map<Skip, Long> skipped = new EnumMap<>(Skip.class);
    private final double[][] signals;
    private long[] nanos;
    private long[] seq;
    private int[] pricesId;
    private int size;
    private long read;

    /** Makes room for {@code capacity} rows; the log grows if more come. */
    public QuoteLog(SignalModel model, int capacity) {
        sources = model.signals().stream().map(Signal::source).toArray(Signal.Source[]::new);
        signals = new double[sources.length][capacity];
        nanos = new long[capacity];
        seq = new long[capacity];
        pricesId = new int[capacity];
    }

    /** Adds a quote, whose further columns are those of {@link SignalModel#columns()}. */
    public void add(Quote quote) {
        read++;
        Skip reason = Skip.of(quote);
        if (reason != null) {
            skipped.merge(reason, 1L, Long::sum);
            if (reason != Skip.HALTED) {
                return;
            }
        }
        if (size == nanos.length) {
            grow(size + size / 2 + 16);
        }
        nanos[size] = quote.nanos();
        seq[size] = quote.seq();
        pricesId[size] = quote.halted()
                ? HALT
                : ids.computeIfAbsent(new Prices(quote.bid(), quote.ask(), quote.reference()), key -> ids.size());
        int column = 0;
        for (int j = 0; j < sources.length; j++) {
            signals[j][size] = switch (sources[j]) {
                case IMBALANCE -> (quote.bidSize() - quote.askSize()) / (quote.bidSize() + quote.askSize());
                case LOG_SIZE_RATIO -> Math.log(quote.bidSize() / quote.askSize());
                case COLUMN -> quote.columns()[column++];
                case SPREAD -> Double.NaN; // Known once the tick size is.
            };
        }
        size++;
    }

    /**
     * Turns the quotes into events.
     *
     * @param tickSize the instrument's, or empty to infer it from the day's prices
     */
    public Observation replay(Window.Span window, Cleaning cleaning, OptionalDouble tickSize) {
        List<Prices> prices = List.copyOf(ids.keySet());
        double tick = tickSize.orElseGet(() -> prices.isEmpty() ? Double.NaN : TickSize.infer(prices, rowsByPrices()));
        int[] order = order();
        Replay replay = new Replay(window, cleaning, tick, sources, size, new EnumMap<>(skipped));
        double[] values = new double[sources.length];
        for (int row : order) {
            if (pricesId[row] == HALT) {
                replay.halt(nanos[row]);
            } else {
                for (int j = 0; j < values.length; j++) {
                    values[j] = signals[j][row];
                }
                replay.quote(nanos[row], prices.get(pricesId[row]), values);
            }
        }
        return replay.finish(read);
    }

    private int[] rowsByPrices() {
        int[] rows = new int[ids.size()];
        for (int row = 0; row < size; row++) {
            if (pricesId[row] != HALT) {
                rows[pricesId[row]]++;
            }
        }
        return rows;
    }

    /** The rows by time, then sequence number, then arrival. A merge sort, since the JDK sorts no indices. */
    private int[] order() {
        int[] order = IntStream.range(0, size).toArray();
        sort(order, new int[size / 2 + 1], 0, size);
        return order;
    }

    private void sort(int[] order, int[] spare, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(order, spare, from, middle);
        sort(order, spare, middle, to);
        if (precedes(order[middle], order[middle - 1])) {
            System.arraycopy(order, from, spare, 0, middle - from);
            int left = 0;
            int right = middle;
            for (int at = from; left < middle - from; at++) {
                order[at] = right < to && precedes(order[right], spare[left]) ? order[right++] : spare[left++];
            }
        }
    }

    private boolean precedes(int row, int other) {
        return nanos[row] != nanos[other] ? nanos[row] < nanos[other] : seq[row] < seq[other];
    }

    private void grow(int capacity) {
        nanos = Arrays.copyOf(nanos, capacity);
        seq = Arrays.copyOf(seq, capacity);
        pricesId = Arrays.copyOf(pricesId, capacity);
        Arrays.setAll(signals, j -> Arrays.copyOf(signals[j], capacity));
    }
}
