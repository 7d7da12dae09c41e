package dev.fairtick.ingest.databento;

import dev.fairtick.BadInputException;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.TickFile;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.io.text.Timestamps;
import dev.fairtick.lake.Field;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** What every Databento file has in each record: an instrument, a publisher, and the times of event and receipt. */
abstract class RecordFile extends TickFile {
    final Timestamps timestamps;

    private final Timestamps receipts;
    private final String fileSymbol;
    private final Symbology symbology;
    private final int symbol;
    private final int venue;
    private final int instrument;
    private final int received;
    private long lastReceived;

    // The day of UTC that is being read, and the symbols that its instruments have had.
    private long day = Long.MIN_VALUE;
    private final Map<String, String> symbolsById = new HashMap<>();
    private @Nullable String idOfFileSymbol;

    RecordFile(Storage storage, Sheet sheet, Path file, IngestOptions options) throws IOException {
        super(sheet, options);
        timestamps = new Timestamps(options.conventions().time(), () -> "");
        receipts = new Timestamps(options.conventions().time(), () -> "");
        fileSymbol = options.symbol().isEmpty()
                ? options.columns().ofFolder(Field.SYMBOL, file).orElse("")
                : options.symbol();
        instrument = find("instrument_id");
        received = find("ts_recv");
        boolean hasSymbols = options.columns()
                .find(Field.SYMBOL, sheet.names(), sheet.place())
                .isPresent();
        symbol = hasSymbols ? symbolColumn(fileSymbol) : -1;
        symbology = hasSymbols ? new Symbology() : Symbology.beside(storage, file, options);
        if (!hasSymbols && symbology.isEmpty() && fileSymbol.isEmpty()) {
            throw new BadInputException(sheet.place() + " has no symbols: export it with map_symbols, keep its"
                    + " symbology.csv beside it, or give --set ingest.symbol=SYMBOL");
        }
        // A consolidated schema is one book, though each of its trades names the venue that it was on.
        venue = find("bid_pb_00") >= 0 ? -1 : find(Field.VENUE);
    }

    final String venue() {
        return text(venue);
    }

    /** When the record was received, or else the last one that says so; 0 if none has. */
    final long received() {
        try {
            lastReceived = received < 0 ? 0 : sheet.nanos(received, receipts, ZoneOffset.UTC);
        } catch (BadInputException e) {
            // It serves only to tell the day, for which the record before will do.
            return lastReceived;
        }
        return lastReceived;
    }

    /** The symbol is the last field of CSV, so a file that is cut within it has every column and a shorter symbol. */
    final String symbol() {
        long today = received() / Timestamps.NANOS_PER_DAY;
        if (today != day) {
            day = today;
            symbolsById.clear();
            idOfFileSymbol = null;
        }
        String id = text(instrument);
        String name = symbol < 0 ? symbology.symbol(id, day) : text(symbol);
        String known = symbolsById.put(id, name);
        if (instrument >= 0 && known != null && !known.equals(name) && known.startsWith(name)) {
            throw new BadInputException(
                    "the symbol " + known + " is cut short to '" + name + "': fetch the file again");
        }
        return name.isEmpty() ? unmapped(id) : name;
    }

    final int require(String name) {
        int column = find(name);
        if (column < 0) {
            throw new BadInputException(sheet.place() + " has no column " + name
                    + ": give Databento's MBO, MBP-1, MBP-10, BBO or trades with all its columns");
        }
        return column;
    }

    private String unmapped(String id) {
        if (fileSymbol.isEmpty()) {
            throw new BadInputException("instrument_id " + id
                    + " has no symbol on this day: export the file with map_symbols,"
                    + " or give --set ingest.symbol=SYMBOL");
        }
        if (idOfFileSymbol != null && !idOfFileSymbol.equals(id)) {
            throw new BadInputException(
                    "there are several values of instrument_id and no symbols: export the file with map_symbols");
        }
        idOfFileSymbol = id;
        return fileSymbol;
    }
}
