package dev.fairtick.results.table;

import dev.fairtick.estimation.Status;
import dev.fairtick.io.parquet.ParquetColumn;
import dev.fairtick.io.parquet.ParquetSource;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Which rows of a file to read. It looks at a row's symbols and status before the row is made, which matters in a table
 * with a row for every pair of some hundreds of stocks.
 *
 * @param symbols empty for all. A pair must have both among them
 * @param doubtfulPairsOnly whether to leave out the correlations that are {@code ok}
 */
public record RowFilter(Set<String> symbols, boolean doubtfulPairsOnly) {
    public static final RowFilter ALL = new RowFilter(Set.of(), false);

    /** How many of the pairs in a file of correlations have each status. No row is made. */
    public Map<String, Long> countPairs(ParquetSource file) {
        BooleanSupplier passes = on(Table.CORRELATIONS, file);
        ParquetColumn status = file.column(Verdict.STATUS.name());
        Map<String, Long> counts = new TreeMap<>();
        while (file.next()) {
            if (passes.getAsBoolean()) {
                counts.merge(status.text(), 1L, Long::sum);
            }
        }
        return counts;
    }

    /** Whether the row that a file is at passes. Call this before the file's first row. */
    BooleanSupplier on(Table table, ParquetSource file) {
        ParquetColumn[] named = Stream.of(Column.SYMBOL, CorrelationsTable.SYMBOL_1, CorrelationsTable.SYMBOL_2)
                .filter(column -> !symbols.isEmpty() && table.has(column))
                .map(column -> file.column(column.name()))
                .toArray(ParquetColumn[]::new);
        ParquetColumn status =
                doubtfulPairsOnly && table == Table.CORRELATIONS ? file.column(Verdict.STATUS.name()) : null;
        String ok = Status.OK.label();
        return () -> {
            for (ParquetColumn column : named) {
                if (!symbols.contains(column.text())) {
                    return false;
                }
            }
            return status == null || !status.text().equals(ok);
        };
    }
}
