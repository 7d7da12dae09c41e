package dev.fairtick.ingest.named;

import dev.fairtick.BadInputException;
import dev.fairtick.ingest.Header;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Reading;
import dev.fairtick.ingest.Tick;
import dev.fairtick.ingest.TickFile;
import dev.fairtick.io.text.Numbers;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.io.text.TimeFormat;
import dev.fairtick.io.text.Timestamps;
import dev.fairtick.lake.ColumnMapping;
import dev.fairtick.lake.DateFolders;
import dev.fairtick.lake.Field;
import dev.fairtick.lake.Omission;
import dev.fairtick.lake.TradeConventions;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file whose rows each have a time, and perhaps a symbol and a venue, under named columns. */
abstract class NamedColumnsFile extends TickFile {
    /** Sizes that rise in this many rows, and never fall, are a running total. */
    private static final int RISES_OF_A_TOTAL = 20;

    private static final Pattern DATE_IN_NAME =
            Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)([-_.]?)(0[1-9]|1[0-2])\\2(0[1-9]|[12]\\d|3[01])(?!\\d)");

    private static final Pattern UTC_IN_NAME = Pattern.compile("(?i)[-_. ](utc|gmt)(?![a-z+]|-\\d\\d?\\D)");

    /** The columns of a trade. All but the first two may be -1. */
    private record TradeCells(
            int price, int size, int side, int buyerIsMaker, int exchange, int condition, int correction) {}

    final Timestamps timestamps;
    final int time;
    final int symbol;

    private final String fileSymbol;
    private final String fileVenue;
    private final int milliseconds;
    private final int symbolSuffix;
    private final int venue;

    /** The columns of its trades; null if it has none. */
    private @Nullable TradeCells tradeCells;

    /** Some feeds give the day's volume so far with each last price. */
    private boolean sizeIsRunningTotal;

    NamedColumnsFile(Sheet sheet, Path file, IngestOptions options) {
        super(sheet, options);
        fileSymbol = options.symbol().isEmpty() ? symbolOf(file) : options.symbol();
        time = require(Field.TIMESTAMP);
        milliseconds = find(Field.MILLISECONDS);
        int date = find(Field.DATE);
        String fileDate = dateOf(file);
        TimeFormat format = options.conventions().time().forColumn(sheet.names().get(time));
        timestamps = new Timestamps(
                orFilesClock(date < 0 ? format : dateOnSameClock(format, date), file),
                () -> date < 0 || date == time ? fileDate : sheet.text(date));
        symbol = symbolColumn(fileSymbol);
        symbolSuffix = symbol >= 0 && symbol == find("sym_root") ? find("sym_suffix") : -1;
        venue = find(Field.VENUE);
        fileVenue = folderVenue(file);
    }

    /** Reads the current row, which is of a venue that is wanted. */
    abstract void readRow(String name, String place, long nanos);

    @Override
    protected void readRow() {
        String place = venue < 0 ? fileVenue : text(venue);
        if (keeps(place)) {
            String name = symbol < 0 ? fileSymbol : text(symbol);
            name = symbolSuffix < 0 || text(symbolSuffix).isEmpty() ? name : name + "." + text(symbolSuffix);
            long nanos = nanos(zone(name));
            long latest = latest(name, place, nanos);
            readRow(name, place, isIncremental() ? latest : nanos);
        } else if (isTrade()) {
            leaveOut(Omission.OTHER_VENUE);
        }
    }

    /** Whether the current row is a trade. */
    abstract boolean isTrade();

    /**
     * Selects the columns of trades, before the first row.
     *
     * @param label a column that says what each row is, and so is not the side of a trade; -1 if there is none
     */
    final void expectTrades(int price, int size, int label) {
        ColumnMapping names = options.conventions().trades().columns();
        tradeCells = new TradeCells(
                price,
                size,
                Optional.of(find(names, Field.SIDE))
                        .filter(side -> side != label)
                        .orElse(-1),
                find(names, Field.BUYER_IS_MAKER),
                venue < 0 ? find(names, Field.VENUE) : venue,
                find(names, Field.CONDITION),
                find(names, Field.CORRECTION));
        sizeIsRunningTotal = !names.named().containsKey(Field.SIZE) && onlyRises(size);
    }

    private boolean onlyRises(int column) {
        double[] sizes = sheet.sample(column).stream()
                .map(row -> Numbers.PLAIN.tryParse(row[0]))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .filter(size -> size > 0)
                .toArray();
        return IntStream.range(1, sizes.length).noneMatch(row -> sizes[row] < sizes[row - 1])
                && Arrays.stream(sizes).distinct().count() > RISES_OF_A_TOTAL;
    }

    /** Gives the current row as a trade. Its exchange is kept even where the venues of quotes are ignored. */
    final void readTrade(String name, String place, long nanos) {
        TradeCells cells = Objects.requireNonNull(tradeCells);
        if (sizeIsRunningTotal) {
            throw new BadInputException(sheet.names().get(cells.size()) + " only ever rises, as a running total does:"
                    + " give each trade's own size, and name its column in trades.columns.size");
        }
        double price = options.conventions().price(sheet.number(cells.price()));
        double size = sheet.number(cells.size());
        Omission reason = TradeConventions.omissionOf(price, size, text(cells.correction()));
        if (reason != null) {
            leaveOut(reason);
            return;
        }
        int sign = cells.side() >= 0
                ? TradeConventions.signOf(text(cells.side()))
                : TradeConventions.signOfMaker(text(cells.buyerIsMaker()));
        String exchange = cells.exchange() < 0 ? place : text(cells.exchange());
        emitTrade(name, new Tick.Origin(exchange, text(cells.condition())), nanos, price, size, sign);
    }

    @Override
    protected double lotOf(String name, LocalDate date) {
        return options.lots().of(name, 1);
    }

    long nanos(ZoneId zone) {
        long nanos = sheet.nanos(time, timestamps, zone);
        return milliseconds < 0 ? nanos : Timestamps.plusMillis(nanos, sheet.number(milliseconds));
    }

    final Reading reading(String layout, String moreColumns) {
        double scale = options.conventions().priceScale();
        return new Reading(
                layout, columnsTaken() + moreColumns, timestamps.describe(), Double.isNaN(scale) ? 1 : scale);
    }

    @Override
    protected String explain(BadInputException error) {
        try {
            String text = text(time);
            return text.chars().anyMatch(Character::isDigit)
                    ? super.explain(error)
                    : "this is no " + (options.wantsOnlyTrades() ? "trade" : "quote") + ", as its timestamp is '" + text
                            + "': correct it, or remove the row if it has units or totals";
        } catch (BadInputException e) {
            return super.explain(error);
        }
    }

    private String symbolOf(Path file) {
        return BinanceFiles.symbolOf(file)
                .or(sheet::symbol)
                .or(() -> options.columns().ofFolder(Field.SYMBOL, file))
                .orElse("");
    }

    /** From a folder such as {@code date=2024-01-02}, or else from the file's name if that has just one date. */
    private String dateOf(Path file) {
        List<String> named = DATE_IN_NAME
                .matcher(file.getName())
                .results()
                .map(date -> date.group(1) + "-" + date.group(3) + "-" + date.group(4))
                .distinct()
                .toList();
        return DateFolders.above(file, options.columns()).orElse(named.size() == 1 ? named.get(0) : "");
    }

    /** UTC in a column of zones, or as a word of the file's name, gives the clock unless the time is called local. */
    private TimeFormat orFilesClock(TimeFormat format, Path file) {
        if (format.zone() != null || sheet.names().get(time).matches("(?i).*(local|\\[L]).*")) {
            return format;
        }
        List<String> zones = new Header(sheet.names())
                .first("timezone", "tz").stream()
                        .flatMap(name -> sheet.sample(sheet.names().indexOf(name)).stream())
                        .map(row -> row[0])
                        .distinct()
                        .toList();
        boolean inUtc = UTC_IN_NAME.matcher(file.getName()).find()
                || (!zones.isEmpty() && zones.stream().allMatch(zone -> zone.matches("(?i)(Etc/)?(UTC|GMT)|Z")));
        return inUtc ? format.orZone(ZoneId.of("UTC")) : format;
    }

    /** A date in GMT makes its time of day GMT too, unless that is marked as local. */
    private TimeFormat dateOnSameClock(TimeFormat format, int date) {
        String timeName = sheet.names().get(time);
        String dateName = sheet.names().get(date);
        if ((timeName.contains("[L]") && dateName.contains("[G]"))
                || (timeName.contains("[G]") && dateName.contains("[L]"))) {
            throw new BadInputException(sheet.place() + " has " + dateName + " and " + timeName
                    + " on different clocks: name two that agree in ingest.columns.date and ingest.columns.timestamp");
        }
        return format.forColumn(dateName);
    }
}
