package dev.fairtick.ingest.named;

import dev.fairtick.ingest.Header;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.lake.ColumnMapping;
import dev.fairtick.lake.Omission;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a row of a file that mixes quotes and trades says that it is. */
enum RowType {
    TRADE("t|trades?|trade(nb|tick|report)|last|exec(ution)?|fill|print"),
    /** A trade's correction or cancellation. */
    CORRECTION("correction|.*trade.*(cancel|correct|break|bust).*|(cancel|correct).*trade.*"),
    QUOTE("q|.*quote.*|n?bbo|(best)?(bid|ask|offer)|"),
    /** An order, or a change to one. */
    ORDER("add|new|insert|cancel|delete|remove|modify|update|replace"),
    OTHER(".*");

    private static final List<String> COLUMNS =
            List.of("type", "event_type", "tick_type", "record_type", "msg_type", "event", "kind", "action");

    private final Pattern labels;

    RowType(String labels) {
        this.labels = Pattern.compile(labels);
    }

    /** The first column of types in whose first rows one of these types is named; -1 if there is none. */
    static int columnWith(Sheet sheet, RowType... types) {
        Header header = new Header(sheet.names());
        return COLUMNS.stream()
                .flatMap(name -> header.first(name).stream())
                .mapToInt(sheet.names()::indexOf)
                .filter(column -> sheet.sample(column).stream()
                        .map(row -> row[0])
                        .distinct()
                        .anyMatch(label -> !label.isEmpty() && List.of(types).contains(of(label))))
                .findFirst()
                .orElse(-1);
    }

    /** Why a row of this type, which is neither a quote nor a trade, is left out. */
    Omission omission() {
        return this == CORRECTION ? Omission.CORRECTED : Omission.OTHER_TYPE;
    }

    static RowType of(String label) {
        String simple = ColumnMapping.simplify(label);
        return Stream.of(values())
                .filter(type -> type.labels.matcher(simple).matches())
                .findFirst()
                .orElseThrow();
    }
}
