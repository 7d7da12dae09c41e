package dev.fairtick.ingest;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Instruments;
import dev.fairtick.book.Quote;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.lake.ColumnMapping;
import dev.fairtick.lake.Field;
import dev.fairtick.lake.Lake;
import java.io.Closeable;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A vendor's file as ticks. Nothing is cleaned here: the lake keeps what the file says. */
public abstract class TickFile implements Closeable {
    protected final Sheet sheet;
    protected final IngestOptions options;

    private final Deque<Tick> ready = new ArrayDeque<>();
    private final Map<String, ZoneId> zones = new HashMap<>();
    private final Map<List<String>, long[]> latest = new HashMap<>();
    private boolean ended;
    private long backwards;
    private String firstBackwards = "";

    protected TickFile(Sheet sheet, IngestOptions options) {
        this.sheet = sheet;
        this.options = options;
    }

    /** The names of the further columns of its quotes. */
    public abstract List<String> furtherColumns();

    /** The next tick, or null at the end. */
    public final @Nullable Tick next() {
        while (ready.isEmpty() && !ended) {
            ended = !advance();
            try {
                if (ended) {
                    finish();
                } else {
                    readRow();
                }
            } catch (BadInputException e) {
                throw new BadInputException(place() + ": " + e.getMessage(), e);
            }
        }
        return ready.poll();
    }

    /** What was odd about the rows so far. */
    public List<String> warnings() {
        return backwards == 0
                ? List.of()
                : List.of(firstBackwards + ": time runs backwards here, and in " + backwards + " rows in all. "
                        + cureOfBackwardTime());
    }

    @Override
    public void close() throws IOException {
        sheet.close();
    }

    /** Turns the current row into any number of ticks. */
    protected abstract void readRow();

    /** Gives the ticks that were waiting for a later row. */
    protected void finish() {}

    protected boolean advance() {
        return sheet.next();
    }

    protected String place() {
        return sheet.place();
    }

    protected String cureOfBackwardTime() {
        return "They keep their place, and take the time of the row before";
    }

    protected final void emit(String symbol, String venue, Quote quote) {
        ready.add(new Tick(symbol, venue, zone(symbol), quote));
    }

    /** Notes a row's instant, and returns the latest that its book has had. */
    protected final long latest(String symbol, String venue, long nanos) {
        long[] times = latest.computeIfAbsent(List.of(symbol, venue), key -> new long[] {nanos, nanos});
        if (nanos < times[0] && backwards++ == 0) {
            firstBackwards = place();
        }
        times[0] = nanos;
        times[1] = Math.max(times[1], nanos);
        return times[1];
    }

    protected final ZoneId zone(String symbol) {
        return zones.computeIfAbsent(symbol, name -> {
            Lake.checkSymbol(name);
            return options.instruments().zoneOf(name).orElseThrow(() -> Instruments.unknownZone(name));
        });
    }

    protected final int require(Field field) {
        return select(options.columns().require(field, sheet.names(), sheet.place()));
    }

    /** The column of a field, or -1. */
    protected final int find(Field field) {
        boolean unwanted = field == Field.VENUE && options.venue().equals(IngestOptions.IGNORE);
        return unwanted
                ? -1
                : options.columns()
                        .find(field, sheet.names(), sheet.place())
                        .map(this::select)
                        .orElse(-1);
    }

    /** The column of this name, or -1. */
    protected final int find(String name) {
        return sheet.names().stream()
                .filter(column -> ColumnMapping.same(column, name))
                .findFirst()
                .map(this::select)
                .orElse(-1);
    }

    /** The symbols' column; -1 if there is none, or none by a usual name, and a symbol is known without it. */
    protected final int symbolColumn(String otherwise) {
        return otherwise.isEmpty()
                ? require(Field.SYMBOL)
                : options.symbol().isEmpty() || options.columns().hasUsual(Field.SYMBOL, sheet.names())
                        ? find(Field.SYMBOL)
                        : -1;
    }

    /** The venue that a file's folders name, or empty. */
    protected final String folderVenue(Path file) {
        return options.venue().equals(IngestOptions.IGNORE)
                ? ""
                : options.columns().venueOfFolder(file).orElse("");
    }

    /** A column's text; empty for -1. */
    protected final String text(int column) {
        return column < 0 ? "" : sheet.text(column);
    }

    private int select(String name) {
        int column = sheet.names().indexOf(name);
        sheet.select(column);
        return column;
    }
}
