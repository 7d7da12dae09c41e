package dev.fairtick.ingest;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Quote;
import dev.fairtick.store.Field;
import dev.fairtick.store.Instruments;
import dev.fairtick.store.Lake;
import dev.fairtick.store.Numbers;
import dev.fairtick.store.Storage;
import dev.fairtick.store.Timestamps;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads a vendor's file of quotes with named columns. Nothing is cleaned here: the lake keeps what the file says. */
public final class QuoteFile implements Closeable {
    /** A quote, and the stock-day that it belongs to. */
    public record Tick(String symbol, LocalDate date, Quote quote) {}

    private final Sheet sheet;
    private final IngestOptions options;
    private final Timestamps timestamps;
    private final Map<String, ZoneId> zones = new HashMap<>();
    private final int time;
    private final int symbol;
    private final int seq;
    private final int[] top;
    private final Map<String, Integer> further = new LinkedHashMap<>();

    private QuoteFile(Sheet sheet, IngestOptions options) {
        this.sheet = sheet;
        this.options = options;
        timestamps = new Timestamps(options.timestampPattern());
        time = require(Field.TIMESTAMP);
        symbol = options.symbol().isEmpty() ? require(Field.SYMBOL) : find(Field.SYMBOL);
        seq = find(Field.SEQ);
        top = Stream.of(Field.BID, Field.ASK, Field.BID_SIZE, Field.ASK_SIZE)
                .mapToInt(this::require)
                .toArray();
        Set<Integer> taken = IntStream.concat(IntStream.of(time, symbol, seq), Arrays.stream(top))
                .boxed()
                .collect(Collectors.toSet());
        for (int column = 0; column < sheet.names().size(); column++) {
            String name = sheet.names().get(column);
            if (Lake.marksHalts(name) && !sheet.isNumeric(column)) {
                throw new BadInputException(sheet.place() + ": " + name
                        + " must hold 1 and 0, or true and false: correct it, or rename it");
            }
            boolean isIndex = name.isEmpty() || name.startsWith("__") || name.startsWith("Unnamed: ");
            if (!taken.contains(column) && !isIndex && !Lake.isReserved(name) && sheet.isNumeric(column)) {
                if (further.put(name, column) != null) {
                    throw new BadInputException(sheet.place() + " has two columns named " + name + ": rename one");
                }
                sheet.select(column);
            }
        }
    }

    /** Opens a file, and checks its columns. */
    public static QuoteFile open(Storage storage, Path file, IngestOptions options) {
        try {
            Sheet sheet = isParquet(storage, file, options.format())
                    ? new ParquetSheet(storage, file)
                    : CsvSheet.open(storage, file, options);
            try {
                return new QuoteFile(sheet, options);
            } catch (BadInputException e) {
                sheet.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException(
                    Storage.show(file) + " cannot be read (" + e.getMessage() + "): fetch it again", e);
        }
    }

    /** The file's numeric columns beside the top of the book. */
    public List<String> furtherColumns() {
        return List.copyOf(further.keySet());
    }

    /** The next tick, with these further columns, NaN where the file lacks one. Null at the end. */
    public @Nullable Tick next(List<String> columns) {
        if (!sheet.next()) {
            return null;
        }
        try {
            String name = symbol < 0 ? options.symbol() : sheet.text(symbol);
            ZoneId zone = zones.computeIfAbsent(name, this::admit);
            long nanos = sheet.nanos(time, timestamps, zone);
            double[] values = new double[columns.size()];
            for (int i = 0; i < values.length; i++) {
                Integer column = further.get(columns.get(i));
                values[i] = column == null ? Double.NaN : sheet.numberIfAny(column);
            }
            long order =
                    seq < 0 ? 0 : Numbers.whole(sheet.text(seq), sheet.names().get(seq));
            Quote quote = Quote.of(
                    nanos,
                    order,
                    sheet.number(top[0]),
                    sheet.number(top[1]),
                    sheet.number(top[2]),
                    sheet.number(top[3]),
                    values);
            return new Tick(name, LocalDate.ofInstant(Instant.ofEpochSecond(0, nanos), zone), quote);
        } catch (BadInputException e) {
            throw new BadInputException(sheet.place() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        sheet.close();
    }

    private ZoneId admit(String name) {
        Lake.checkSymbol(name);
        return options.instruments().zoneOf(name).orElseThrow(() -> Instruments.unknownZone(name));
    }

    private int require(Field field) {
        return select(options.columns().require(field, sheet.names(), sheet.place()));
    }

    private int find(Field field) {
        return options.columns()
                .find(field, sheet.names(), sheet.place())
                .map(this::select)
                .orElse(-1);
    }

    private int select(String name) {
        int column = sheet.names().indexOf(name);
        sheet.select(column);
        return column;
    }

    private static boolean isParquet(Storage storage, Path file, IngestOptions.Format format) throws IOException {
        if (format != IngestOptions.Format.AUTO) {
            return format == IngestOptions.Format.PARQUET;
        }
        try (InputStream in = storage.open(file)) {
            return new String(in.readNBytes(4), StandardCharsets.US_ASCII).equals("PAR1")
                    || file.getName().endsWith(".parquet");
        }
    }
}
