package dev.fairtick.spark.ingest;

import dev.fairtick.book.Quote;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.ingest.Tick;
import dev.fairtick.lake.Digests;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.time.LocalDate;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * A tick as Spark sorts it. The numbers travel as bytes, since each file has further columns of its own.
 *
 * @param file the number of the file that it came from
 */
record TickRow(StockDay key, int file, String venue, Quote quote) {
    static final String SCHEMA =
            "symbol STRING, day BIGINT, nanos BIGINT, seq BIGINT, file INT, place BIGINT, venue STRING, numbers BINARY";

    private static final int TOP = 4;

    static Row encode(Tick tick, int file, long place) {
        Quote quote = tick.quote();
        ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * (TOP + quote.columns().length));
        numbers.asDoubleBuffer()
                .put(quote.bid())
                .put(quote.ask())
                .put(quote.bidSize())
                .put(quote.askSize())
                .put(quote.columns());
        return RowFactory.create(
                tick.symbol(),
                tick.date().toEpochDay(),
                quote.nanos(),
                quote.seq(),
                file,
                place,
                tick.venue(),
                numbers.array());
    }

    static TickRow decode(Row row) {
        DoubleBuffer numbers = ByteBuffer.wrap((byte[]) row.get(7)).asDoubleBuffer();
        double[] further = new double[numbers.remaining() - TOP];
        numbers.get(TOP, further);
        return new TickRow(
                new StockDay(row.getString(0), LocalDate.ofEpochDay(row.getLong(1))),
                row.getInt(4),
                row.getString(6),
                Quote.of(
                        row.getLong(2),
                        row.getLong(3),
                        numbers.get(0),
                        numbers.get(1),
                        numbers.get(2),
                        numbers.get(3),
                        further));
    }

    /** A hash of what the tick says, with or without its further columns, whichever file it is from. */
    long digest(boolean further) {
        return Digests.of(venue, quote, further);
    }
}
