package dev.fairtick.ingest.quotes;

import dev.fairtick.BadInputException;
import dev.fairtick.ingest.Header;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Reading;
import dev.fairtick.io.text.CsvSheet;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.lake.ColumnMapping;
import dev.fairtick.lake.Field;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * NYSE's Daily TAQ quotes or NBBO, as NYSE ships them or as WRDS lays them out. A row of the NBBO also has the quote of
 * the venue that changed it, which is not the best.
 */
public final class TaqFile extends QuoteFile {
    /**
     * The conditions of a normal quote, after Holden and Jacobsen (Journal of Finance 69, 2014), and Y for a normal one
     * with one side. The others are of quotes that are not firm, or of a venue that is closed or halted.
     */
    private static final Set<String> FIRM = Set.of("", "A", "B", "H", "O", "R", "W", "Y");

    /** The modes of the older Monthly TAQ that the same paper takes for abnormal. */
    private static final Set<String> ABNORMAL_MODES =
            Set.of("4", "7", "9", "11", "13", "14", "15", "19", "20", "27", "28");

    private static final String CANCELLED = "B";
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");

    private final boolean daily;
    private final boolean best;
    private final int condition;
    private final int mode;
    private final int correction;
    private long rows;
    private long notFirm;
    private boolean hasTrailer;

    private TaqFile(Sheet sheet, Path file, IngestOptions options, boolean daily, boolean best) {
        super(sheet, file, options, !daily);
        this.daily = daily;
        this.best = best;
        condition = best ? -1 : find(daily ? "quote_condition" : "qu_cond");
        mode = best ? -1 : find("mode");
        correction = find(daily ? "quote_cancel_correction" : "qu_cancel");
    }

    public static boolean takes(Header header) {
        return isDaily(header) || header.has("time_m") || header.has("qu_cond") || header.has("ex", "bidsiz", "ofr");
    }

    public static TaqFile open(Sheet sheet, Path file, IngestOptions options) {
        Header header = new Header(sheet.names());
        boolean oneVenue =
                !List.of("", IngestOptions.CONSOLIDATE, IngestOptions.IGNORE).contains(options.venue());
        Map<Field, String> columns = new EnumMap<>(Field.class);
        if (!oneVenue && !options.columns().named().containsKey(Field.BID)) {
            header.first("best_bid_price", "best_bid").ifPresent(name -> columns.put(Field.BID, name));
        }
        boolean best = !columns.isEmpty();
        if (best) {
            columns.put(Field.ASK, header.first("best_offer_price", "best_ask").orElse("best_ask"));
            columns.put(
                    Field.BID_SIZE,
                    header.first("best_bid_size", "best_bidsiz", "best_bidsizeshares")
                            .orElse("best_bidsiz"));
            columns.put(
                    Field.ASK_SIZE,
                    header.first("best_offer_size", "best_asksiz", "best_asksizeshares")
                            .orElse("best_asksiz"));
            columns.put(Field.VENUE, ColumnMapping.NONE);
        }
        boolean daily = isDaily(header);
        return new TaqFile(sheet, file, options.orElse(columns, daily ? NEW_YORK : null), daily, best);
    }

    @Override
    public Reading reading() {
        return reading((daily ? "Daily TAQ " : "TAQ ") + (best ? "NBBO" : "quotes"), "");
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(super.warnings());
        if (notFirm > 0) {
            warnings.add(sheet.name() + ": " + notFirm
                    + " quotes are not firm by their condition, so each withdraws its venue's quote");
        }
        if (daily && !hasTrailer) {
            warnings.add(sheet.name() + " lacks the END line of Daily TAQ. Unless it is an extract, it is cut short");
        }
        if (best && new Header(sheet.names()).first("bid", "bid_price").isPresent()) {
            warnings.add(
                    sheet.name() + ": TAQ's NBBO file leaves out the quotes in which one venue has both best prices."
                            + " For every change, ingest its file of quotes with --venue consolidate");
        }
        return warnings;
    }

    @Override
    protected void readRow() {
        if (daily && text(time).equals(CsvSheet.TRAILER)) {
            readTrailer();
            return;
        }
        rows++;
        if (!text(correction).equals(CANCELLED)) {
            super.readRow();
        }
    }

    @Override
    protected String explain(BadInputException error) {
        return hasTrailer ? String.valueOf(error.getMessage()) : super.explain(error);
    }

    @Override
    boolean isFirm() {
        boolean firm = FIRM.contains(text(condition).toUpperCase(Locale.ROOT)) && !ABNORMAL_MODES.contains(text(mode));
        notFirm += firm ? 0 : 1;
        return firm;
    }

    /** Daily TAQ writes HHMMSS and then 3, 6 or 9 decimals. The hour's leading zero may have been lost. */
    @Override
    long nanos(ZoneId zone) {
        String text = daily && options.conventions().time().pattern().isEmpty() ? text(time) : "";
        int decimals = (text.length() - 5) / 3 * 3;
        if (decimals < 3
                || decimals > 9
                || text.length() - decimals > 6
                || !text.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
            return super.nanos(zone);
        }
        int clock = Integer.parseInt(text, 0, text.length() - decimals, 10);
        long fraction = Long.parseLong(text, text.length() - decimals, text.length(), 10);
        if (clock / 10_000 > 23 || clock / 100 % 100 > 59 || clock % 100 > 59) {
            throw new BadInputException("the time " + text + " is not HHMMSS and decimals: fetch the file again");
        }
        long second = 3600L * (clock / 10_000) + 60L * (clock / 100 % 100) + clock % 100;
        return timestamps.fromTimeOfDay(
                second * 1_000_000_000 + fraction * (decimals == 3 ? 1_000_000 : decimals == 6 ? 1000 : 1), zone);
    }

    /** Its third field counts the rows above it. */
    private void readTrailer() {
        hasTrailer = true;
        String count = text(2);
        if (count.matches("\\d{1,18}") && Long.parseLong(count) != rows) {
            throw new BadInputException("the END line counts " + count + " rows, but there are " + rows
                    + ": fetch the file again, or remove that line if this is an extract");
        }
        rows = 0;
    }

    private static boolean isDaily(Header header) {
        return header.has("time", "exchange", "symbol", "bid_price", "offer_price", "quote_condition");
    }
}
