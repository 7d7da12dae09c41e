package dev.fairtick.ingest;

import dev.fairtick.BadInputException;
import dev.fairtick.ingest.databento.DatabentoFile;
import dev.fairtick.ingest.lobster.LobsterFile;
import dev.fairtick.ingest.quotes.QuoteFile;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.ParquetSheet;
import dev.fairtick.io.text.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.fs.Path;

/** Chooses the reader of a file. */
public final class TickFiles {
    private TickFiles() {}

    /** Opens a file in the layout that it shows, and checks its columns. */
    public static TickFile open(Storage storage, Path file, IngestOptions options) {
        try {
            if (LobsterFile.takes(file, options)) {
                return LobsterFile.openPair(storage, file, options);
            }
            Sheet sheet = isParquet(storage, file, options.format())
                    ? new ParquetSheet(storage, file)
                    : QuoteFile.openCsv(storage, file, options);
            try {
                return DatabentoFile.takes(sheet, options)
                        ? new DatabentoFile(sheet, file, options)
                        : new QuoteFile(sheet, file, options);
            } catch (BadInputException e) {
                sheet.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException(
                    Storage.show(file) + " cannot be read (" + e.getMessage() + "): fetch it again", e);
        }
    }

    private static boolean isParquet(Storage storage, Path file, IngestOptions.Format format) throws IOException {
        if (format == IngestOptions.Format.CSV || format == IngestOptions.Format.PARQUET) {
            return format == IngestOptions.Format.PARQUET;
        }
        try (InputStream in = storage.open(file)) {
            return new String(in.readNBytes(4), StandardCharsets.US_ASCII).equals("PAR1")
                    || file.getName().endsWith(".parquet");
        }
    }
}
