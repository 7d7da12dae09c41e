package dev.fairtick.ingest.named;

import dev.fairtick.ingest.Header;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.io.text.Numbers;
import dev.fairtick.io.text.Sheet;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * Gives a blank side of a quote its meaning. In some feeds it is empty, and in others unchanged: those send only what
 * has changed, so that many rows lack the bid and many others the ask.
 */
final class BlankSides {
    /** Blanks are taken for "unchanged" if each side is blank, and the other not, in this share of the first rows. */
    private static final double ALTERNATING = 0.05;

    /** And if the blank side changes from one row to the next in at least this many of them. */
    private static final int FEWEST_TURNS = 3;

    private final boolean carried;
    private final boolean guessed;

    /** Whether the feed writes zeros for an unchanged side. Elsewhere they empty it. */
    private final boolean zeroIsBlank;

    final CarriedBooks books = new CarriedBooks();

    /** Takes the columns of the bid and the ask, and of their sizes if there are any. */
    BlankSides(Sheet sheet, int[] top, IngestOptions.BlankSide given) {
        Header header = new Header(sheet.names());
        IngestOptions.BlankSide meaning = given == IngestOptions.BlankSide.AUTO ? vendorsMeaning(header) : given;
        boolean open = meaning == IngestOptions.BlankSide.AUTO;
        List<String[]> rows = open || given == IngestOptions.BlankSide.UNCHANGED ? sheet.sample(top) : List.of();
        // Venues withdraw their quotes with zeros all day long, so there zeros prove nothing.
        boolean hasVenues = header.first("ex", "exchange", "venue", "exch").isPresent();
        zeroIsBlank = !(open && hasVenues)
                && top.length > 2
                && alternates(rows, (row, side) -> isZero(row[side]) && isZero(row[side + 2]));
        guessed = open && (zeroIsBlank || alternates(rows, (row, side) -> isBlank(row[side])));
        carried = guessed || meaning == IngestOptions.BlankSide.UNCHANGED;
    }

    /** Refinitiv and MetaTrader send only what has changed. Tardis and Databento send the whole quote. */
    private static IngestOptions.BlankSide vendorsMeaning(Header header) {
        if (header.names().stream()
                .anyMatch(name -> name.equalsIgnoreCase("#RIC") || name.equalsIgnoreCase("<FLAGS>"))) {
            return IngestOptions.BlankSide.UNCHANGED;
        }
        return header.has("local_timestamp", "exchange") || header.has("ts_recv")
                ? IngestOptions.BlankSide.EMPTY
                : IngestOptions.BlankSide.AUTO;
    }

    boolean areCarried() {
        return carried;
    }

    /** Whether they are carried on the evidence of the rows alone. */
    boolean wereGuessed() {
        return guessed;
    }

    /**
     * Fills the blanks of a row's bid, ask and two sizes from its book's last row. Says whether the row is a quote,
     * which it is not if it is all blank, as a trade is, or if it comes before the other side has been seen.
     */
    boolean fill(String symbol, String venue, long nanos, double[] top) {
        if (!carried) {
            return true;
        }
        CarriedBooks.Book book = books.at(symbol, venue, nanos);
        boolean changes = false;
        for (int side = 0; side < 2; side++) {
            if (!(zeroIsBlank && top[side] == 0 && top[side + 2] == 0)) {
                changes |= take(top, book.top, side);
                book.known[side] = !Double.isNaN(book.top[side]);
            }
        }
        System.arraycopy(book.top, 0, top, 0, top.length);
        return changes && books.isWhole(book);
    }

    private static boolean take(double[] top, double[] book, int side) {
        double price = top[side];
        double size = top[side + 2];
        book[side] = Double.isNaN(price) ? book[side] : price;
        if (!Double.isNaN(size)) {
            book[side + 2] = size;
        } else if (price == 0 && !Double.isNaN(book[side + 2])) {
            book[side + 2] = 0;
        }
        return !Double.isNaN(price) || !Double.isNaN(size);
    }

    private static boolean alternates(List<String[]> rows, BiPredicate<String[], Integer> lacks) {
        int[] alone = new int[2];
        int turns = 0;
        int last = -1;
        for (String[] row : rows) {
            int side = lacks.test(row, 0) == lacks.test(row, 1) ? -1 : lacks.test(row, 0) ? 0 : 1;
            if (side >= 0) {
                alone[side]++;
                turns += last == 1 - side ? 1 : 0;
            }
            last = side;
        }
        return turns >= FEWEST_TURNS && Math.min(alone[0], alone[1]) >= ALTERNATING * rows.size();
    }

    static boolean isBlank(String text) {
        return text.isEmpty() || text.equals("NaN");
    }

    private static boolean isZero(String text) {
        Double number = Numbers.PLAIN.tryParse(text);
        return number != null && number == 0;
    }
}
