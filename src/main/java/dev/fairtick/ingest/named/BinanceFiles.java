package dev.fairtick.ingest.named;

import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.CsvSheet;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.lake.Field;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** Binance's files, which have their symbol in their name, and before 2022 or for spot markets no header. */
public final class BinanceFiles {
    private static final Pattern NAME =
            Pattern.compile("(?i)(.+?)(?:[-_](bookTicker)\\b|-(trades|aggTrades)-\\d{4}-\\d\\d).*");

    private static final Map<String, String> HEADERS = Map.of(
            "bookticker",
                    "update_id best_bid_price best_bid_qty best_ask_price best_ask_qty transaction_time event_time",
            "trades", "id price qty quote_qty time is_buyer_maker",
            "aggtrades", "agg_trade_id price quantity first_trade_id last_trade_id transact_time is_buyer_maker");

    private BinanceFiles() {}

    /** Opens any CSV file. One of Binance's that has no header gets the usual one. */
    public static Sheet openCsv(Storage storage, Path file, IngestOptions options) throws IOException {
        Sheet sheet = CsvSheet.open(storage, file, options.csvHints(), List.of());
        Matcher name = NAME.matcher(file.getName());
        String layout = name.matches()
                ? Objects.requireNonNullElse(name.group(2), name.group(3))
                : options.format() != IngestOptions.Format.BINANCE
                        ? ""
                        : options.wantsOnlyTrades() ? "trades" : "bookticker";
        String header = HEADERS.get(layout.toLowerCase(Locale.ROOT));
        if (header == null
                || (options.wantsOnlyTrades() && options.columns().isNumbered())
                || sheet.names().stream()
                        .anyMatch(column -> options.columns().matches(Field.BID, column)
                                || options.conventions().trades().columns().matches(Field.PRICE, column))) {
            return sheet;
        }
        sheet.close();
        return CsvSheet.open(storage, file, options.csvHints(), List.of(header.split(" ")));
    }

    static Optional<String> symbolOf(Path file) {
        return Optional.of(NAME.matcher(file.getName()))
                .filter(Matcher::matches)
                .map(name -> name.group(1));
    }
}
