package dev.fairtick.ingest;

import dev.fairtick.lake.ColumnMapping;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The names of a file's columns, as they show its vendor and its kind. */
public record Header(List<String> names) {
    /** Whether it has all of these columns. */
    public boolean has(String... wanted) {
        return Arrays.stream(wanted).allMatch(name -> first(name).isPresent());
    }

    /** The first of these names that a column has, as the file spells it. */
    public Optional<String> first(String... wanted) {
        return Arrays.stream(wanted)
                .flatMap(name -> names.stream().filter(column -> ColumnMapping.same(column, name)))
                .findFirst();
    }

    /** Why a file may lack the columns of quotes, if the header shows that, and what to do about it. */
    Optional<String> diagnosis() {
        String all = String.join(" ", names).toLowerCase(Locale.ROOT);
        if (all.indexOf('\ufffd') >= 0) {
            return Optional.of("has a header that is not in its encoding: set ingest.encoding, for example to GBK,"
                    + " Shift_JIS or windows-1252, and name its columns in ingest.columns");
        }
        if (names.size() > 2
                && 2
                                * names.stream()
                                        .filter(name -> name.matches("[-+]?\\d[\\d.,:/ TZ+-]*"))
                                        .count()
                        >= names.size()) {
            return Optional.of("has no header: name its columns by position, as in"
                    + " --set 'ingest.columns={timestamp=1, bid=2, ask=3, bid-size=4, ask-size=5}'");
        }
        if (has("ts_event", "raw_symbol", "security_type")) {
            return Optional.of("holds Databento's definitions of instruments, and no quotes:"
                    + " fetch the schema mbp-1, mbp-10 or mbo");
        }
        if (has("open", "high", "low") && first("bid", "bid_price").isEmpty()) {
            return Optional.of("holds bars, and no quotes: fetch every change of the best bid and ask");
        }
        if (!all.matches(".*(bid|ask|offer|ofr).*")
                && first("price", "trade_price").isPresent()
                && first("size", "amount", "qty", "quantity", "volume", "trade_volume")
                        .isPresent()) {
            return Optional.of(
                    "holds orders or levels, and no quotes: fetch every change of the best bid and ask. If its rows"
                            + " are trades, give it with --trades");
        }
        return Optional.empty();
    }
}
