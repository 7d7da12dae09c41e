package dev.fairtick.ingest.named;

import dev.fairtick.io.text.Sheet;
import java.util.HashMap;
import java.util.Map;

/**
 * Tells the trades from the quotes in a file that has columns for both.
 *
 * <p>A column of types decides, if there is one. Otherwise a row with a price and a size is a trade if it has no quote,
 * or if the file leaves the price blank in rows of quotes. So a last price that every quote repeats is no trade.
 */
final class MixedRows {

    private final Sheet sheet;
    private final int price;
    private final int size;
    private final int type;
    private final boolean priceMarksTrades;
    private final Map<String, RowType> types = new HashMap<>();

    /** Takes the columns of the bid, and of a trade's price and size. */
    MixedRows(Sheet sheet, int bid, int price, int size) {
        this.sheet = sheet;
        this.price = price;
        this.size = size;
        type = RowType.columnWith(sheet, RowType.TRADE, RowType.QUOTE, RowType.ORDER);
        if (type >= 0) {
            sheet.select(type);
        }
        priceMarksTrades = sheet.sample(bid, price).stream()
                .anyMatch(row -> !BlankSides.isBlank(row[0]) && BlankSides.isBlank(row[1]));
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
        return !hasQuote || priceMarksTrades ? RowType.TRADE : RowType.QUOTE;
    }
}
