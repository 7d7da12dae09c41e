package dev.fairtick.results;

import dev.fairtick.book.NoModel;
import dev.fairtick.execution.strategy.VolumeProfile;
import dev.fairtick.results.table.Column;
import dev.fairtick.results.table.LiquidityTables;
import dev.fairtick.results.table.ResultRow;
import dev.fairtick.results.table.RowFilter;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads how the volume of earlier days was spread over the clock. */
public final class StoredProfiles {
    private StoredProfiles() {}

    /** For each of these stocks, the profile of the last measured days before a date. */
    public static List<VolumeProfile> before(LocalDate limit, List<String> symbols, Results results)
            throws IOException {
        List<LocalDate> dates = results.dates(Table.LIQUIDITY, NoModel.NAME).stream()
                .filter(limit::isAfter)
                .sorted(Comparator.reverseOrder())
                .limit(VolumeProfile.DAYS)
                .toList();
        RowFilter filter = new RowFilter(Set.copyOf(symbols), false);
        Map<String, List<VolumeProfile>> days = new HashMap<>();
        for (LocalDate date : dates) {
            Map<String, List<ResultRow>> parts =
                    results.readDay(Table.INTRADAY_PROFILES, NoModel.NAME, date, filter).stream()
                            .collect(Collectors.groupingBy(row -> row.text(Column.SYMBOL)));
            for (ResultRow row : results.readDay(Table.LIQUIDITY, NoModel.NAME, date, filter)) {
                String symbol = row.text(Column.SYMBOL);
                days.computeIfAbsent(symbol, absent -> new ArrayList<>())
                        .add(LiquidityTables.read(date, row, parts.getOrDefault(symbol, List.of()))
                                .volumeProfile(date));
            }
        }
        return symbols.stream()
                .map(symbol -> VolumeProfile.pooled(days.getOrDefault(symbol, List.of()).stream()))
                .toList();
    }
}
