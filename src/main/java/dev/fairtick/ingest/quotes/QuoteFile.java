package dev.fairtick.ingest.quotes;

import dev.fairtick.BadInputException;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Quote;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.TickFile;
import dev.fairtick.io.fs.HiveNames;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.CsvSheet;
import dev.fairtick.io.text.Numbers;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.io.text.Timestamps;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.EventLabels;
import dev.fairtick.lake.Field;
import dev.fairtick.lake.Lake;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** A file with a quote in each row, under named columns: a desk's own, or one of Binance, Tardis or TAQ. */
public final class QuoteFile extends TickFile {
    private static final Pattern BINANCE = Pattern.compile("(?i)(.+?)[-_]bookTicker\\b.*");
    private static final List<String> BINANCE_HEADER = List.of(
            "update_id",
            "best_bid_price",
            "best_bid_qty",
            "best_ask_price",
            "best_ask_qty",
            "transaction_time",
            "event_time");
    private static final Pattern TARDIS_LEVEL = Pattern.compile("(?i)(bid|ask)s\\[(\\d{1,3})]\\.(price|amount)");

    private final Timestamps timestamps;
    private final String fileSymbol;
    private final String fileVenue;
    private final int time;
    private final int symbol;
    private final int symbolSuffix;
    private final int venue;
    private final int seq;
    private final int[] top;
    private final Map<String, DoubleSupplier> further = new LinkedHashMap<>();

    public QuoteFile(Sheet sheet, Path file, IngestOptions options) {
        super(sheet, options);
        Matcher binance = BINANCE.matcher(file.getName());
        fileSymbol = !options.symbol().isEmpty()
                ? options.symbol()
                : binance.matches()
                        ? binance.group(1)
                        : HiveNames.valueAbove(file, "symbol").orElse("");
        time = require(Field.TIMESTAMP);
        int date = find(Field.DATE);
        String folderDate = HiveNames.valueAbove(file, "date").orElse("");
        timestamps = new Timestamps(
                options.conventions().time(), () -> date < 0 || date == time ? folderDate : sheet.text(date));
        symbol = symbolColumn(fileSymbol);
        symbolSuffix = symbol >= 0 && symbol == find("sym_root") ? find("sym_suffix") : -1;
        venue = find(Field.VENUE);
        fileVenue = folderVenue(file);
        int named = find(Field.SEQ);
        seq = named < 0 && find("best_bid_qty") >= 0 ? find("update_id") : named;
        top = Stream.of(Field.BID, Field.ASK, Field.BID_SIZE, Field.ASK_SIZE)
                .mapToInt(this::require)
                .toArray();
        Set<Integer> taken = IntStream.concat(IntStream.of(time, symbol, seq), Arrays.stream(top))
                .boxed()
                .collect(Collectors.toSet());
        taken.addAll(addEventColumns());
        IntStream.range(0, sheet.names().size())
                .filter(column -> !taken.contains(column))
                .forEach(this::addIfNumeric);
        if (!taken.contains(find(OrderEvent.TYPE)) && further.keySet().containsAll(OrderEvent.COLUMNS)) {
            throw new BadInputException(sheet.place() + " has numbers in " + OrderEvent.TYPE
                    + ": write the lake's labels there, or rename it");
        }
    }

    /** Binance's older files have no header, and get the usual one. */
    public static Sheet openCsv(Storage storage, Path file, IngestOptions options) throws IOException {
        Sheet sheet = CsvSheet.open(storage, file, options.csvHints(), List.of());
        boolean binance = options.format() == IngestOptions.Format.BINANCE
                || BINANCE.matcher(file.getName()).matches();
        if (!binance
                || sheet.names().stream().anyMatch(name -> options.columns().matches(Field.BID, name))) {
            return sheet;
        }
        sheet.close();
        return CsvSheet.open(storage, file, options.csvHints(), BINANCE_HEADER);
    }

    @Override
    public List<String> furtherColumns() {
        return List.copyOf(further.keySet());
    }

    @Override
    protected void readRow() {
        String place = venue < 0 ? fileVenue : text(venue);
        if (!options.keeps(place)) {
            return;
        }
        String name = symbol < 0
                ? fileSymbol
                : text(symbolSuffix).isEmpty() ? text(symbol) : text(symbol) + "." + text(symbolSuffix);
        long nanos = sheet.nanos(time, timestamps, zone(name));
        latest(name, place, nanos);
        double[] values = new double[further.size()];
        int index = 0;
        for (DoubleSupplier column : further.values()) {
            values[index++] = column.getAsDouble();
        }
        long order = seq < 0 ? 0 : Numbers.whole(sheet.text(seq), sheet.names().get(seq));
        Conventions conventions = options.conventions();
        emit(
                name,
                place,
                Quote.of(
                        nanos,
                        order,
                        conventions.price(sheet.number(top[0])),
                        conventions.price(sheet.number(top[1])),
                        sheet.number(top[2]),
                        sheet.number(top[3]),
                        values));
    }

    @Override
    protected String cureOfBackwardTime() {
        return "They are sorted by time";
    }

    /** Takes events that are laid out as in a lake, and returns their columns. */
    private List<Integer> addEventColumns() {
        List<Integer> columns = OrderEvent.COLUMNS.stream().map(this::find).toList();
        if (columns.subList(0, columns.size() - 1).contains(-1) || sheet.isNumeric(columns.get(0))) {
            return List.of();
        }
        for (int i = 0; i < columns.size(); i++) {
            String name = OrderEvent.COLUMNS.get(i);
            int column = columns.get(i);
            further.put(
                    name,
                    EventLabels.isLabelled(name, OrderEvent.COLUMNS)
                            ? () -> EventLabels.number(name, text(column))
                            : column < 0 ? () -> Double.NaN : numbers(name, column));
        }
        return columns;
    }

    private void addIfNumeric(int column) {
        String name = sheet.names().get(column);
        if (Lake.marksHalts(name) && !sheet.isNumeric(column)) {
            throw new BadInputException(
                    sheet.place() + ": " + name + " must hold 1 and 0, or true and false: correct it, or rename it");
        }
        Matcher level = TARDIS_LEVEL.matcher(name);
        if (level.matches()) {
            int number = Integer.parseInt(level.group(2)) + 1;
            if (number > options.levels()) {
                return;
            }
            name = level.group(1).toLowerCase(Locale.ROOT)
                    + (level.group(3).equalsIgnoreCase("price") ? "_price_" : "_size_")
                    + number;
        }
        boolean isIndex = name.isEmpty() || name.startsWith("__") || name.startsWith("Unnamed: ");
        if (!isIndex && !Lake.isReserved(name) && sheet.isNumeric(column)) {
            if (further.put(name, numbers(name, column)) != null) {
                throw new BadInputException(sheet.place() + " has two columns named " + name + ": rename one");
            }
            sheet.select(column);
        }
    }

    private DoubleSupplier numbers(String name, int column) {
        boolean isPrice = name.matches("(bid|ask)_price_\\d+|(reference|event|event_from)_price");
        return isPrice ? () -> options.conventions().price(sheet.numberIfAny(column)) : () -> sheet.numberIfAny(column);
    }
}
