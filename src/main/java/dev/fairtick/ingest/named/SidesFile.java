package dev.fairtick.ingest.named;

import dev.fairtick.book.Quote;
import dev.fairtick.book.Side;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Reading;
import dev.fairtick.io.text.Sheet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * A file in which each row is the new best bid or the new best ask, as Bloomberg's ticks are.
 */
final class SidesFile extends OneSidedFile {
    private final CarriedBooks books = new CarriedBooks();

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
        CarriedBooks.Book book = books.at(name, place, nanos);
        double[] top = book.top;
        top[quoted.index()] = at;
        top[quoted.index() + 2] = shares;
        book.known[quoted.index()] = true;
        if (books.isWhole(book)) {
            emit(name, place, Quote.of(nanos, 0, top[0], top[1], top[2], top[3]));
        }
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(super.warnings().stream(), books.warnings(sheet.name()).stream())
                .toList();
    }
}
