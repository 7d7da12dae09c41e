package dev.fairtick.ingest.databento;

import dev.fairtick.BadInputException;
import dev.fairtick.ingest.Halts;
import dev.fairtick.ingest.Header;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Reading;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.io.text.Timestamps;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.Path;

/** Databento's schema {@code status}. It gives no ticks, but says when those of other files are halted. */
final class StatusFile extends RecordFile {
    private final int time;
    private final int trading;
    private final Halts halts = new Halts();
    private long lastChange;

    StatusFile(Storage storage, Sheet sheet, Path file, IngestOptions options) throws IOException {
        super(storage, sheet, file, options);
        time = require("ts_event");
        trading = require("is_trading");
    }

    static boolean takes(Sheet sheet) {
        return new Header(sheet.names()).has("ts_event", "is_trading", "is_quoting");
    }

    /** Reads the file to its end. A file says nothing of the days of UTC after its last record. */
    Halts halts() {
        next();
        halts.endAt((lastChange / Timestamps.NANOS_PER_DAY + 1) * Timestamps.NANOS_PER_DAY);
        return halts;
    }

    @Override
    public List<String> furtherColumns() {
        return List.of();
    }

    @Override
    public Reading reading() {
        return new Reading("Databento status", "ts_event, is_trading", timestamps.describe(), 1);
    }

    @Override
    protected void readRow() {
        String state = text(trading).toUpperCase(Locale.ROOT);
        if (!state.matches("[YN~]?|TRUE|FALSE")) {
            throw new BadInputException("is_trading is '" + state + "', not Y, N or ~: fetch the file again");
        }
        if (!state.matches("~?") && options.keeps(venue())) {
            // Each day opens with the status that holds, under the time at which that began.
            long midnight = received() / Timestamps.NANOS_PER_DAY * Timestamps.NANOS_PER_DAY;
            long nanos = Math.max(midnight, sheet.nanos(time, timestamps, ZoneOffset.UTC));
            halts.put(symbol(), venue(), nanos, state.matches("N|FALSE"));
            lastChange = Math.max(lastChange, nanos);
        }
    }
}
