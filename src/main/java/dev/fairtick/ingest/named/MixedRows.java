package dev.fairtick.ingest.named;

import dev.fairtick.io.text.Sheet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Tells the trades from the quotes in a file that has columns for both.
 *
 * <p>A column of types decides, if there is one. Otherwise a row with a price and a size is a trade, unless the file
 * repeats the last price beside every quote. Such a price may be blank before a symbol's first trade of the day, but
 * unlike that of a trade it does not turn blank again.
 */
final class MixedRows {
    /** Prices are those of trades if they turn blank at least once for so many that have a quote beside them. */
    private static final int LONGEST_RUN = 200;

    private final Sheet sheet;
    private final int symbol;
    private final int price;
    private final int size;
    private final int type;
    private final Map<String, RowType> types = new HashMap<>();

    /** The symbols whose latest row had a price. */
    private final Set<String> priced = new HashSet<>();

    private long pricedQuotes;
    private long turnsToBlank;

    /** Takes the columns of the symbol, which is -1 if there is none, of the bid, and of a trade's price and size. */
    MixedRows(Sheet sheet, int symbol, int bid, int price, int size) {
        this.sheet = sheet;
        this.symbol = symbol;
        this.price = price;
        this.size = size;
        type = RowType.columnWith(sheet, RowType.TRADE, RowType.QUOTE, RowType.ORDER);
        if (type >= 0) {
            sheet.select(type);
        }
        for (String[] row : sheet.sample(bid, price, Math.max(0, symbol))) {
            learn(symbol < 0 ? "" : row[2], isPrice(row[0]), isPrice(row[1]));
        }
        priced.clear();
    }

    /** The type of the current row, given whether it has a bid or an ask. */
    RowType typeOfRow(boolean hasQuote) {
        RowType labelled = type < 0 ? RowType.QUOTE : types.computeIfAbsent(sheet.text(type), RowType::of);
        if (labelled == RowType.TRADE || labelled == RowType.CORRECTION) {
            return labelled;
        }
        if (!(sheet.numberIfAny(size) > 0) || Double.isNaN(sheet.numberIfAny(price))) {
            return RowType.QUOTE;
        }
        if (type >= 0) {
            return hasQuote ? RowType.QUOTE : labelled;
        }
        return LONGEST_RUN * turnsToBlank > pricedQuotes || (pricedQuotes == 0 && !hasQuote)
                ? RowType.TRADE
                : RowType.QUOTE;
    }

    /** Learns from the current row, once its type has been taken. */
    void passRow(boolean hasQuote) {
        if (type < 0) {
            learn(symbol < 0 ? "" : sheet.text(symbol), hasQuote, Math.abs(sheet.numberIfAny(price)) > 0);
        }
    }

    private static boolean isPrice(String cell) {
        return !BlankSides.isBlank(cell) && !cell.matches("0+([.,]0*)?");
    }

    private void learn(String name, boolean hasQuote, boolean hasPrice) {
        if (hasPrice) {
            priced.add(name);
            pricedQuotes += hasQuote ? 1 : 0;
        } else if (hasQuote && priced.remove(name)) {
            turnsToBlank++;
        }
    }
}
