package dev.fairtick.ingest.lobster;

import dev.fairtick.BadInputException;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.OrderKind;
import dev.fairtick.book.Side;
import dev.fairtick.book.trade.Trade;
import dev.fairtick.ingest.Depth;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Reading;
import dev.fairtick.ingest.Tick;
import dev.fairtick.ingest.TickFile;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.CsvSheet;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.io.text.TimeFormat;
import dev.fairtick.io.text.Timestamps;
import dev.fairtick.lake.TradeConventions;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A LOBSTER message file and the book file beside it, whose row n is the book after message n. */
public final class LobsterFile extends TickFile {
    private static final Pattern NAME =
            Pattern.compile("(?i)(.+)_(\\d{4}-\\d\\d-\\d\\d)_\\d+_\\d+_(message|orderbook)_(\\d{1,4})(\\..*)?");
    private static final List<String> MESSAGE = List.of("time", "type", "order id", "size", "price", "side");
    private static final List<String> LEVEL = List.of("ask price", "ask size", "bid price", "bid size");
    private static final double PRICE_SCALE = 10_000;
    private static final double NO_PRICE = 9_999_999_999.0;

    private static final int EXECUTION = 4;
    private static final int HIDDEN = 5;
    private static final int HALT = 7;

    private final Sheet book;
    private final String bookName;
    private final String symbol;
    private final Timestamps timestamps;
    private final int levels;
    private long messages;
    private long nanos;
    private Depth depth;
    private boolean halted;

    /** The executions so far of the aggressor that is being read. */
    private @Nullable OrderEvent market;

    private LobsterFile(Sheet messages, Sheet book, Matcher name, IngestOptions options) {
        super(messages, options);
        this.book = book;
        bookName = book.place();
        symbol = name.group(1);
        timestamps = new Timestamps(
                new TimeFormat(
                        "ingest",
                        "",
                        1_000_000_000,
                        TimeFormat.DateOrder.AUTO,
                        options.conventions().time().zone()),
                () -> name.group(2));
        levels = Math.min(options.levels(), book.names().size() / LEVEL.size());
        depth = new Depth(levels);
    }

    public static boolean takes(Path file, IngestOptions options) {
        return options.format() == IngestOptions.Format.LOBSTER
                || NAME.matcher(file.getName()).matches();
    }

    /** The message file of a book file, which must exist. Any other file is itself. */
    public static Path leaderOf(Storage storage, Path file) throws IOException {
        Matcher name = NAME.matcher(file.getName());
        return name.matches() && name.group(3).equalsIgnoreCase("orderbook")
                ? partner(storage, file, name, "message")
                : file;
    }

    public static LobsterFile openPair(Storage storage, Path file, IngestOptions options) throws IOException {
        Matcher name = NAME.matcher(file.getName());
        if (!name.matches()) {
            throw new BadInputException(
                    Storage.show(file) + " is not named like TICKER_2012-06-21_34200000_57600000_message_10.csv: give"
                            + " it LOBSTER's name, which holds the symbol and the date");
        }
        List<String> bookNames = IntStream.rangeClosed(1, Math.max(1, Integer.parseInt(name.group(4))))
                .boxed()
                .flatMap(level -> LEVEL.stream().map(column -> column + " " + level))
                .toList();
        Sheet book = CsvSheet.open(storage, partner(storage, file, name, "orderbook"), options.csvHints(), bookNames);
        try {
            return new LobsterFile(CsvSheet.open(storage, file, options.csvHints(), MESSAGE), book, name, options);
        } catch (IOException | RuntimeException e) {
            book.close();
            throw e;
        }
    }

    @Override
    public List<String> furtherColumns() {
        return Stream.concat(OrderEvent.columns(levels).stream(), Stream.of("halted"))
                .toList();
    }

    @Override
    public Reading reading() {
        double scale = options.conventions().priceScale();
        return new Reading(
                "LOBSTER",
                "its six of a message, and " + levels + " levels",
                timestamps.describe(),
                Double.isNaN(scale) ? PRICE_SCALE : scale);
    }

    @Override
    public void close() throws IOException {
        try (book) {
            super.close();
        }
    }

    @Override
    protected boolean advance() {
        boolean more = sheet.next();
        if (more != book.next()) {
            throw new BadInputException((more ? book : sheet).place() + " is the last of its " + messages
                    + " rows, but there are more in " + (more ? sheet : book).place()
                    + ": the two must be equally long, so fetch the pair again");
        }
        messages++;
        return more;
    }

    @Override
    protected String place() {
        return sheet.place() + " (or that line of " + bookName + ")";
    }

    @Override
    protected void readRow() {
        long time = latest(symbol, "", sheet.nanos(0, timestamps, zone(symbol)));
        double type = sheet.number(1);
        OrderEvent event = type == HALT ? null : event(type);
        Trade trade = event == null ? null : Trade.of(time, event);
        if (trade != null) {
            String condition = trade.kind() == Trade.Kind.AUCTION ? TradeConventions.AUCTION : "";
            emitTrade(symbol, new Tick.Origin("", condition), time, trade.price(), trade.size(), trade.sign());
        }
        boolean continues = market != null
                && event != null
                && time == nanos
                && (type == HIDDEN || (type == EXECUTION && event.side() == market.side()));
        if (!continues) {
            finish();
        }
        nanos = time;
        depth = readBook();
        halted = type == HALT ? sheet.number(4) != 1 : halted;
        if (event != null && type == EXECUTION) {
            market = market == null
                    ? event
                    : new OrderEvent(OrderKind.MARKET, market.side(), market.price(), market.size() + event.size());
        } else if (!continues) {
            emit(event);
        }
    }

    @Override
    protected void finish() {
        if (market != null) {
            emit(market);
            market = null;
        }
    }

    private OrderEvent event(double type) {
        OrderKind kind =
                switch (type == Math.rint(type) ? (int) type : 0) {
                    case 1 -> OrderKind.LIMIT;
                    case 2, 3 -> OrderKind.CANCEL;
                    case EXECUTION -> OrderKind.MARKET;
                    case HIDDEN -> OrderKind.HIDDEN;
                    case 6 -> OrderKind.AUCTION;
                    default ->
                        throw new BadInputException(
                                "the type is '" + sheet.text(1) + "', not 1 to 7: fetch the file again");
                };
        double side = sheet.number(5);
        if (kind != OrderKind.AUCTION && (Math.abs(side) != 1 || Double.isNaN(sheet.number(3) + sheet.number(4)))) {
            throw new BadInputException("a message needs a size, a price and a side of 1 or -1: fetch the file again");
        }
        return new OrderEvent(
                kind,
                kind == OrderKind.AUCTION ? null : side > 0 ? Side.BID : Side.ASK,
                price(sheet.number(4)),
                sheet.number(3));
    }

    private Depth readBook() {
        Depth read = new Depth(levels);
        for (int level = 0; level < levels; level++) {
            for (Side side : Side.values()) {
                int column = LEVEL.size() * level + 2 * side.opposite().index();
                if (Double.isNaN(book.number(column) + book.number(column + 1))) {
                    throw new BadInputException("a field of the book is empty: fetch the file again");
                }
                read.set(side, level, price(book.number(column)), book.number(column + 1));
            }
        }
        return read;
    }

    private double price(double stored) {
        double scale = options.conventions().priceScale();
        return Math.abs(stored) >= NO_PRICE ? Double.NaN : stored / (Double.isNaN(scale) ? PRICE_SCALE : scale);
    }

    private void emit(@Nullable OrderEvent event) {
        emit(symbol, "", depth.quote(nanos, event, levels, halted ? 1 : 0));
    }

    /** The other file of a pair. One of the two may be compressed and the other not. */
    private static Path partner(Storage storage, Path file, Matcher name, String kind) throws IOException {
        String stem = file.getName().substring(0, name.start(3)) + kind + "_" + name.group(4);
        String ending = Objects.requireNonNullElse(name.group(5), "");
        for (String tried : List.of(ending, ".csv", ".csv.gz")) {
            Path other = new Path(file.getParent(), new Path(null, null, "./" + stem + tried));
            if (storage.status(other).isPresent()) {
                return other;
            }
        }
        throw new BadInputException(Storage.show(file) + " has no " + stem + ending
                + " beside it: LOBSTER's files come in pairs, so put that one in the same folder");
    }
}
