package dev.fairtick.spark.source;

import dev.fairtick.book.Quote;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.lake.Digests;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Some ticks of one symbol and calendar day, sorted and packed for a shuffle.
 *
 * @param width the number of further columns of each quote
 * @param venues the first two of their venues by name, which is enough to show a mix
 * @param fault why a row cannot be read, if one cannot; otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
record TickBlock(StockDay day, int width, byte[] rows, List<String> venues, String fault) implements Serializable {
    /**
     * By time and sequence number. A table's rows have no order of their own, so those that tie go by a hash of their
     * content, which is the same however the table is partitioned and favours no price.
     */
    static final Comparator<Quote> ORDER =
            Comparator.comparingLong(Quote::nanos).thenComparingLong(Quote::seq).thenComparingLong(Digests::ofAll);

    /** The time, the sequence number, four numbers for the top of the book, the reference price, and the halt. */
    private static final int FIXED_BYTES = 7 * Long.BYTES + 1;

    static TickBlock of(StockDay day, int width, List<TableTick> ticks) {
        List<Quote> quotes = ticks.stream()
                .map(TableTick::quote)
                .filter(Objects::nonNull)
                .sorted(ORDER)
                .toList();
        ByteBuffer rows = ByteBuffer.allocate(quotes.size() * (FIXED_BYTES + width * Double.BYTES));
        for (Quote quote : quotes) {
            rows.putLong(quote.nanos())
                    .putLong(quote.seq())
                    .putDouble(quote.bid())
                    .putDouble(quote.ask())
                    .putDouble(quote.bidSize())
                    .putDouble(quote.askSize())
                    .putDouble(quote.reference())
                    .put((byte) (quote.halted() ? 1 : 0));
            for (double value : quote.columns()) {
                rows.putDouble(value);
            }
        }
        return new TickBlock(
                day,
                width,
                rows.array(),
                ticks.stream()
                        .map(TableTick::venue)
                        .filter(venue -> !venue.isEmpty())
                        .distinct()
                        .sorted()
                        .limit(2)
                        .toList(),
                ticks.stream()
                        .map(TableTick::fault)
                        .filter(fault -> !fault.isEmpty())
                        .min(Comparator.naturalOrder())
                        .orElse(""));
    }

    int count() {
        return rows.length / (FIXED_BYTES + width * Double.BYTES);
    }

    /** The quotes, in {@link #ORDER}. */
    Iterator<Quote> quotes() {
        ByteBuffer buffer = ByteBuffer.wrap(rows);
        return Stream.generate(() -> read(buffer)).limit(count()).iterator();
    }

    private Quote read(ByteBuffer buffer) {
        Quote quote = new Quote(
                buffer.getLong(),
                buffer.getLong(),
                buffer.getDouble(),
                buffer.getDouble(),
                buffer.getDouble(),
                buffer.getDouble(),
                buffer.getDouble(),
                buffer.get() != 0,
                new double[width]);
        Arrays.setAll(quote.columns(), column -> buffer.getDouble());
        return quote;
    }
}
