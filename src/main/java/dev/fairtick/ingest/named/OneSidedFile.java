package dev.fairtick.ingest.named;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Side;
import dev.fairtick.ingest.Header;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Reading;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.lake.ColumnMapping;
import dev.fairtick.lake.Field;
import dev.fairtick.lake.Omission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * A file whose rows each have a side, a price and a size, from which the book has to be rebuilt. Trades may lie
 * between.
 */
public abstract class OneSidedFile extends NamedColumnsFile {
    private static final String[] SIDE = {"side", "type", "event_type", "tick_type", "quote_type", "field"};
    private static final String[] PRICE = {"price", "value", "px"};
    private static final String[] SIZE = {"size", "amount", "qty", "quantity", "volume"};

    private static final Pattern BID = Pattern.compile("b|(quote|best)?bids?(best|nb)?");
    private static final Pattern ASK = Pattern.compile("a|(quote|best)?(asks?|offer)(best|nb)?");
    private static final Pattern OTHER =
            Pattern.compile("t|.*trade.*|last|mid(price)?|settle|open|close|high|low|volume");

    private final int side;
    private final int price;
    private final int size;

    /** Beside BEST_BID and BEST_ASK, a plain BID or ASK is the quote of one venue. */
    private final boolean hasBestRows;

    private final Map<String, Optional<Side>> sides = new HashMap<>();
    private final Map<String, RowType> types = new HashMap<>();

    OneSidedFile(Sheet sheet, Path file, IngestOptions options) {
        super(sheet, file, options);
        side = column(SIDE);
        price = column(PRICE);
        size = column(SIZE);
        expectTrades(price, size, side);
        hasBestRows = sample(sheet).stream()
                .anyMatch(row -> ColumnMapping.simplify(row[0]).startsWith("best"));
    }

    /** Whether the header has a side, a price and a size but no bid, and the first rows name a bid or an ask. */
    public static boolean takes(Sheet sheet, IngestOptions options) {
        Header header = new Header(sheet.names());
        if (sheet.names().stream().anyMatch(name -> options.columns().matches(Field.BID, name))
                || Stream.of(SIDE, PRICE, SIZE)
                        .anyMatch(names -> header.first(names).isEmpty())
                || header.first("action", "order_id", "level", "position").isPresent()) {
            return false;
        }
        return header.has("is_snapshot")
                || sample(sheet).stream()
                        .map(row -> ColumnMapping.simplify(row[0]))
                        .anyMatch(label -> label.length() > 1
                                && (BID.matcher(label).matches()
                                        || ASK.matcher(label).matches()));
    }

    /**
     * Opens it as levels or as best quotes. Only levels are removed by a size of 0, so such rows leave that in doubt.
     */
    public static OneSidedFile open(Sheet sheet, Path file, IngestOptions options) {
        if (options.format() == IngestOptions.Format.LEVELS || new Header(sheet.names()).has("is_snapshot")) {
            return new LevelsFile(sheet, file, options);
        }
        if (options.format() != IngestOptions.Format.SIDES
                && sample(sheet).stream().anyMatch(OneSidedFile::removesALevel)) {
            throw new BadInputException(sheet.name() + " has prices with a size of 0, so its rows may be levels of the"
                    + " book and not best quotes: give --format levels or --format sides");
        }
        return new SidesFile(sheet, file, options);
    }

    /** Takes a row that is a bid or an ask. */
    abstract void readRow(String name, String place, long nanos, Side quoted, double at, double shares);

    @Override
    final void readRow(String name, String place, long nanos) {
        Side quoted = sides.computeIfAbsent(text(side), this::sideOf).orElse(null);
        if (quoted != null) {
            readRow(name, place, nanos, quoted, options.conventions().price(sheet.number(price)), sheet.number(size));
        } else if (isTrade()) {
            readTrade(name, place, nanos);
        } else if (type() == RowType.CORRECTION) {
            leaveOut(Omission.CORRECTED);
        }
    }

    @Override
    final boolean isTrade() {
        return type() == RowType.TRADE;
    }

    private RowType type() {
        return types.computeIfAbsent(text(side), RowType::of);
    }

    final Reading reading(String layout) {
        return reading(
                layout,
                Stream.of(side, price, size).map(sheet.names()::get).collect(Collectors.joining(", ", ", ", "")));
    }

    private int column(String... names) {
        return find(new Header(sheet.names())
                .first(names)
                .orElseThrow(() -> new BadInputException(sheet.place() + " has no column " + String.join(" or ", names)
                        + ": rename the one that is meant")));
    }

    private static List<String[]> sample(Sheet sheet) {
        Header header = new Header(sheet.names());
        return sheet.sample(Stream.of(SIDE, PRICE, SIZE)
                .flatMap(names -> header.first(names).stream())
                .mapToInt(sheet.names()::indexOf)
                .toArray());
    }

    private static boolean removesALevel(String[] row) {
        return !OTHER.matcher(ColumnMapping.simplify(row[0])).matches()
                && row[2].matches("0(\\.0*)?")
                && !row[1].matches("0?(\\.0*)?|NaN");
    }

    /** Empty for a row that is no quote, such as a trade. */
    private Optional<Side> sideOf(String text) {
        String label = ColumnMapping.simplify(text);
        if (BID.matcher(label).matches() || ASK.matcher(label).matches()) {
            return Optional.of(BID.matcher(label).matches() ? Side.BID : Side.ASK)
                    .filter(quoted -> !hasBestRows || label.startsWith("best"));
        }
        if (!OTHER.matcher(label).matches() && !isTrade()) {
            throw new BadInputException("the side is '" + text + "': make it bid, ask or trade, or remove the row");
        }
        return Optional.empty();
    }
}
