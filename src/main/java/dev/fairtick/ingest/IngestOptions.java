package dev.fairtick.ingest;

import dev.fairtick.store.ColumnMapping;
import dev.fairtick.store.Instruments;
import dev.fairtick.store.Numbers;
import java.io.Serializable;

/**
 * How input files are read.
 *
 * @param symbol the symbol of files that have no such column, or empty
 * @param timestampPattern the form of text timestamps that are neither ISO nor counts, or empty
 * @param encoding of CSV files that have no byte-order mark
 */
public record IngestOptions(
        Format format,
        ColumnMapping columns,
        Instruments instruments,
        String symbol,
        String timestampPattern,
        Numbers numbers,
        String encoding)
        implements Serializable {

    /** The layout of a file. */
    public enum Format {
        /** Parquet or CSV, as the first bytes show. */
        AUTO,
        CSV,
        PARQUET
    }
}
