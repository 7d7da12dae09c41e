package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.book.trade.Trade;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings that say how to read trades: their columns, and what their conditions and exchanges mean. A code is
 * compared without regard to case. A condition that is not listed whole is taken letter by letter, if it has at most
 * four letters, as on the US tapes. A number is one code, and commas separate codes.
 *
 * @param continuous the conditions of continuous trading. A blank one always is
 * @param noVolume the conditions of official prices, which repeat other trades
 * @param offExchange the names of the exchanges under which trades that met no book are reported
 */
public record TradeConventions(
        ColumnMapping columns,
        List<String> continuous,
        List<String> auction,
        List<String> noVolume,
        List<String> offExchange)
        implements Serializable {
    /** The condition of an auction in a source that has no codes of its own. */
    public static final String AUCTION = "auction";

    /** The defaults of conf/calibration.conf. */
    public static final TradeConventions USUAL = new TradeConventions(
            new ColumnMapping("trades.columns", Map.of()),
            List.of("@", "E", "F", "I", "regular"),
            List.of("O", "5", "6", "X"),
            List.of("Q", "M", "9"),
            List.of("D", "FINRA", "TRF"));

    private static final int MOST_LETTERS = 4;

    /** What programs write for a missing condition. */
    private static final Set<String> BLANKS = Set.of("NONE", "NAN", "NULL", "NA", "N/A", "<NA>");

    private static final Set<String> BUYS = Set.of("buy", "b", "buyer", "bought", "1", "+1", "1.0");
    private static final Set<String> SELLS = Set.of("sell", "s", "seller", "sold", "-1", "-1.0");
    private static final Set<String> UNKNOWN = Set.of("", "0", "0.0", "n", "u", "none", "unknown", "na", "nan", "null");

    public TradeConventions {
        continuous = upper(continuous);
        auction = upper(auction);
        noVolume = upper(noVolume);
        offExchange = upper(offExchange);
    }

    /** The kind of a trade; null if it is an official price, and so no trade at all. */
    public Trade.@Nullable Kind kindOf(String exchange, String condition) {
        List<String> codes = condition.isEmpty() ? List.of() : codesOf(condition);
        if (!Collections.disjoint(codes, noVolume)) {
            return null;
        }
        if (offExchange.contains(exchange.toUpperCase(Locale.ROOT))) {
            return Trade.Kind.OFF_EXCHANGE;
        }
        if (!Collections.disjoint(codes, auction) || condition.equals(AUCTION)) {
            return Trade.Kind.AUCTION;
        }
        return continuous.containsAll(codes) ? Trade.Kind.CONTINUOUS : Trade.Kind.SPECIAL;
    }

    /** Why a trade is left out by its numbers or its mark of correction; null if it is not. */
    public static @Nullable Omission omissionOf(double price, double size, String correction) {
        if (size < 0 || Double.isInfinite(price + size)) {
            throw new BadInputException("a trade has the price " + price + " and the size " + size
                    + ": make both finite and the size positive, and give any sign in a column side");
        }
        if (!correction.isEmpty() && !correction.equals("00") && !correction.matches("0*(\\.0*)?|NaN|(?i:false)")) {
            return Omission.CORRECTED;
        }
        return size > 0 && Math.abs(price) > 0 ? null : Omission.EMPTY;
    }

    /** The sign that a column of sides gives. "Bid" and "ask" are refused, as vendors mean opposite things by them. */
    public static int signOf(String side) {
        String word = side.toLowerCase(Locale.ROOT);
        if (!BUYS.contains(word) && !SELLS.contains(word) && !UNKNOWN.contains(word)) {
            throw new BadInputException("the side of a trade is '" + side + "': make it the aggressor's, as buy or"
                    + " sell, or set trades.columns.side = none to have it found from the quotes");
        }
        return BUYS.contains(word) ? 1 : SELLS.contains(word) ? -1 : 0;
    }

    /** The sign that a column such as Binance's {@code is_buyer_maker} gives. */
    public static int signOfMaker(String buyerIsMaker) {
        return switch (buyerIsMaker.toLowerCase(Locale.ROOT)) {
            case "true", "1", "1.0" -> -1;
            case "false", "0", "0.0" -> 1;
            case "" -> 0;
            default ->
                throw new BadInputException(
                        "whether the buyer is the maker is given as '" + buyerIsMaker + "': make it true or false");
        };
    }

    private List<String> codesOf(String condition) {
        String whole = condition.toUpperCase(Locale.ROOT);
        String letters = whole.replace(" ", "");
        boolean listed = continuous.contains(whole) || auction.contains(whole) || noVolume.contains(whole);
        if (listed) {
            return List.of(whole);
        }
        if (BLANKS.contains(whole)) {
            return List.of();
        }
        if (whole.contains(",") || (letters.length() > 1 && letters.chars().allMatch(Character::isDigit))) {
            return List.of(whole.split("[, ]+", 0));
        }
        return letters.length() > MOST_LETTERS
                ? List.of(whole)
                : letters.chars().mapToObj(Character::toString).toList();
    }

    private static List<String> upper(List<String> codes) {
        return codes.stream().map(code -> code.toUpperCase(Locale.ROOT)).toList();
    }
}
