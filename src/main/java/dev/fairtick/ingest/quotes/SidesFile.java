package dev.fairtick.ingest.quotes;

import dev.fairtick.book.Quote;
import dev.fairtick.book.Side;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Reading;
import dev.fairtick.io.text.Sheet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * A file in which each row is the new best bid or the new best ask, as Bloomberg's ticks are. Trades are passed over.
 */
final class SidesFile extends OneSidedFile {
    /** The bid, the ask and their sizes, and which sides have had a row. */
    private record Book(List<Double> top, Set<Side> seen) {}

    private final Map<List<String>, Book> books = new HashMap<>();

    SidesFile(Sheet sheet, Path file, IngestOptions options) {
        super(sheet, file, options);
    }

    @Override
    public List<String> furtherColumns() {
        return List.of();
    }

    @Override
    public Reading reading() {
        return reading("one side of the best quote a row");
    }

    @Override
    void readRow(String name, String place, long nanos, Side quoted, double at, double shares) {
        Book book = books.computeIfAbsent(
                List.of(name, place),
                key -> new Book(new ArrayList<>(Collections.nCopies(4, Double.NaN)), EnumSet.noneOf(Side.class)));
        List<Double> top = book.top();
        top.set(quoted.index(), at);
        top.set(quoted.index() + 2, shares);
        book.seen().add(quoted);
        if (book.seen().size() == 2) {
            emit(name, place, Quote.of(nanos, 0, top.get(0), top.get(1), top.get(2), top.get(3)));
        }
    }
}
