package dev.fairtick.ingest;

import dev.fairtick.book.Instruments;
import dev.fairtick.io.text.CsvHints;
import dev.fairtick.io.text.Numbers;
import dev.fairtick.lake.ColumnMapping;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.Field;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * How input files are read.
 *
 * @param symbol the symbol of files that have no such column, or empty
 * @param venue the one venue to keep, {@link #CONSOLIDATE}, {@link #IGNORE}, or empty to refuse a mix of several
 * @param encoding of CSV files that have no byte-order mark
 * @param levels how many levels a side are kept, where a file has so many
 */
public record IngestOptions(
        Format format,
        Conventions conventions,
        Instruments instruments,
        String symbol,
        String venue,
        Numbers numbers,
        String encoding,
        int levels)
        implements Serializable {
    /** Takes the best prices of all the venues' latest quotes. */
    public static final String CONSOLIDATE = "consolidate";

    /** Takes the rows for one book, whatever venues they name. */
    public static final String IGNORE = "ignore";

    /** The layout of a file. */
    public enum Format {
        /** As its name, first bytes and header show. */
        AUTO,
        CSV,
        PARQUET,
        LOBSTER,
        DATABENTO,
        BINANCE,
        /** This and {@link #TAQ} are files with a header, and read as {@link #AUTO} reads them. */
        TARDIS,
        TAQ
    }

    /** Whether the rows of a venue are wanted. A row that names none always is. */
    public boolean keeps(String rowVenue) {
        return rowVenue.isEmpty() || venue.isEmpty() || venue.equals(CONSOLIDATE) || venue.equals(rowVenue);
    }

    public ColumnMapping columns() {
        return conventions.columns();
    }

    public CsvHints csvHints() {
        return new CsvHints(
                Charset.forName(encoding),
                numbers,
                Arrays.stream(Field.values())
                        .<Predicate<String>>map(field -> name -> columns().matches(field, name))
                        .toList(),
                name -> columns().matches(Field.BID, name) || columns().matches(Field.ASK, name));
    }
}
