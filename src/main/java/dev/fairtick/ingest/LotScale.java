package dev.fairtick.ingest;

import dev.fairtick.book.Quote;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the sizes of a file's quotes from lots into shares, with those of its deeper levels and its order flow. */
final class LotScale {
    private final int[] sizeColumns;

    LotScale(List<String> furtherColumns) {
        sizeColumns = IntStream.range(0, furtherColumns.size())
                .filter(column -> furtherColumns.get(column).matches("(bid|ask)_size_\\d+|event_size"))
                .toArray();
    }

    /** The result shares the quote's further columns, which are changed in place. */
    Quote inShares(Quote quote, double lot) {
        for (int column : sizeColumns) {
            quote.columns()[column] *= lot;
        }
        return Quote.of(
                quote.nanos(),
                quote.seq(),
                quote.bid(),
                quote.ask(),
                quote.bidSize() * lot,
                quote.askSize() * lot,
                quote.columns());
    }
}
