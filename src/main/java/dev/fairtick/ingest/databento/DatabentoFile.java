package dev.fairtick.ingest.databento;

import dev.fairtick.BadInputException;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Side;
import dev.fairtick.ingest.Depth;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.TickFile;
import dev.fairtick.io.fs.HiveNames;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.io.text.Timestamps;
import dev.fairtick.lake.ColumnMapping;
import dev.fairtick.lake.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** A Databento file of the schema MBO, MBP-1 or MBP-10, as CSV or Parquet. Its columns are found by name. */
public final class DatabentoFile extends TickFile {
    private static final double FIXED_POINT = 1e9;

    /** A first price that is whole and this large is in billionths. */
    private static final double SMALLEST_FIXED = 5e6;

    /** So is one written as an integer that is a multiple of this, which is a stub quote of some ten-thousandths. */
    private static final double STUB = 1e5;

    private static final double UNSET_PRICE = 9e18;

    private final Timestamps timestamps;
    private final String fileSymbol;
    private final int time;
    private final int symbol;
    private final int venue;
    private final int instrument;
    private final int action;
    private final int side;
    private final int price;
    private final int size;
    private final int flags;
    private final int order;

    /** For each level, the columns of the bid's and ask's prices and then of their sizes. None for MBO. */
    private final List<int[]> levels = new ArrayList<>();

    private final Map<List<String>, Feed> feeds = new LinkedHashMap<>();
    private final Map<String, String> symbolsById = new HashMap<>();
    private double scale;
    private boolean hasOrders;

    public DatabentoFile(Sheet sheet, Path file, IngestOptions options) {
        super(sheet, options);
        timestamps = new Timestamps(options.conventions().time(), () -> "");
        fileSymbol = options.symbol().isEmpty()
                ? HiveNames.valueAbove(file, "symbol").orElse("")
                : options.symbol();
        time = require(Field.TIMESTAMP);
        symbol = symbolColumn(fileSymbol);
        venue = find(Field.VENUE);
        instrument = find("instrument_id");
        action = require("action");
        side = require("side");
        price = require("price");
        size = require("size");
        flags = require("flags");
        for (int level = 0; find(String.format(Locale.ROOT, "bid_px_%02d", level)) >= 0; level++) {
            String number = String.format(Locale.ROOT, "_%02d", level);
            levels.add(Stream.of("bid_px", "ask_px", "bid_sz", "ask_sz")
                    .mapToInt(name -> require(name + number))
                    .toArray());
        }
        order = levels.isEmpty() ? require("order_id") : -1;
        scale = options.conventions().priceScale();
    }

    /** A file whose bid column the user has named is read as plain quotes. */
    public static boolean takes(Sheet sheet, IngestOptions options) {
        Predicate<String> has = name -> sheet.names().stream().anyMatch(column -> ColumnMapping.same(column, name));
        return options.format() == IngestOptions.Format.DATABENTO
                || (Stream.of("action", "side", "flags").allMatch(has)
                        && Stream.of("order_id", "bid_px_00").anyMatch(has)
                        && !options.columns().hasUsual(Field.BID, sheet.names()));
    }

    @Override
    public List<String> furtherColumns() {
        return OrderEvent.columns(keptLevels());
    }

    @Override
    public List<String> warnings() {
        long unknown = feeds.values().stream()
                .mapToLong(feed -> feed instanceof OrderFeed orders ? orders.unknownOrders() : 0)
                .sum();
        String incomplete = sheet.name() + ": " + unknown
                + " records name an order that the file never added, so the rebuilt book is incomplete."
                + " Fetch it from the start of the day, where its snapshot is";
        List<String> warnings = new ArrayList<>(super.warnings());
        if (unknown > 0) {
            warnings.add(incomplete);
        }
        if (!hasOrders && !feeds.isEmpty()) {
            warnings.add(sheet.name() + " has nothing but trades, as the schema TBBO does, so the"
                    + " quotes between them are missing. Fetch MBP-1");
        }
        return warnings;
    }

    @Override
    protected void readRow() {
        String place = text(venue);
        if (!options.keeps(place)) {
            return;
        }
        String name = symbol();
        Message message = message();
        hasOrders |= message.action() != 'T';
        Feed feed = feeds.computeIfAbsent(
                List.of(name, place),
                key -> levels.isEmpty()
                        ? new OrderFeed(keptLevels(), quote -> emit(name, place, quote))
                        : new LevelFeed(levels.size(), keptLevels(), quote -> emit(name, place, quote)));
        if (message.isSnapshot()) {
            feed.restate();
        } else if (message.action() != 'R') {
            feed.reach(latest(name, place, sheet.nanos(time, timestamps, zone(name))));
        }
        if (feed instanceof LevelFeed byPrice) {
            byPrice.apply(message, depth());
        } else if (feed instanceof OrderFeed byOrder) {
            byOrder.apply(message);
        }
    }

    @Override
    protected void finish() {
        feeds.values().forEach(Feed::endInstant);
    }

    private int keptLevels() {
        return levels.isEmpty() ? options.levels() : Math.min(options.levels(), levels.size());
    }

    /** The symbol is the last field, so a file that is cut within it has every column and a shorter symbol. */
    private String symbol() {
        String name = symbol < 0 ? fileSymbol : text(symbol);
        String known = symbolsById.put(text(instrument), name);
        if (instrument >= 0 && known != null && !known.equals(name) && known.startsWith(name)) {
            throw new BadInputException(
                    "the symbol " + known + " is cut short to '" + name + "': fetch the file again");
        }
        if (symbol < 0 && symbolsById.size() > 1) {
            throw new BadInputException(
                    "there are several values of instrument_id and no symbols: export the file with map_symbols");
        }
        return name;
    }

    private Message message() {
        String letter = text(action).toUpperCase(Locale.ROOT);
        String sideLetter = text(side).toUpperCase(Locale.ROOT);
        if (letter.length() != 1
                || !"ACMRTFN".contains(letter)
                || sideLetter.length() != 1
                || !"ABN".contains(sideLetter)) {
            throw new BadInputException("action and side are '" + letter + "' and '" + sideLetter
                    + "', not one of ACMRTFN and one of ABN: fetch the file again");
        }
        double shares = sheet.number(size);
        if (!(shares >= 0)) {
            throw new BadInputException("size is '" + text(size) + "': fetch the file again");
        }
        Message message = new Message(
                letter.charAt(0),
                sideLetter.equals("N") ? null : sideLetter.equals("B") ? Side.BID : Side.ASK,
                price(price),
                shares,
                text(order),
                (int) sheet.number(flags));
        if (levels.isEmpty() && "AM".contains(letter) && Double.isNaN(message.price()) && !message.isTopOfBook()) {
            throw new BadInputException("an order's price is '" + text(price) + "': fetch the file again");
        }
        return message;
    }

    private Depth depth() {
        Depth depth = new Depth(levels.size());
        for (int level = 0; level < levels.size(); level++) {
            for (Side one : Side.values()) {
                depth.set(
                        one,
                        level,
                        price(levels.get(level)[one.index()]),
                        sheet.number(levels.get(level)[2 + one.index()]));
            }
        }
        return depth;
    }

    private double price(int column) {
        double stored = sheet.number(column);
        if (!(stored < UNSET_PRICE) || stored == 0) {
            return stored == 0 ? 0 : Double.NaN;
        }
        if (Double.isNaN(scale)) {
            boolean stub = stored % STUB == 0 && text(column).matches("-?\\d+");
            scale = stub || (Math.abs(stored) >= SMALLEST_FIXED && stored == Math.rint(stored)) ? FIXED_POINT : 1;
        }
        return stored / scale;
    }

    private int require(String name) {
        int column = find(name);
        if (column < 0) {
            throw new BadInputException(sheet.place() + " has no column " + name
                    + ": give Databento's MBO, MBP-1 or MBP-10 with all its columns");
        }
        return column;
    }
}
