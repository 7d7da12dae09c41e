package dev.fairtick.results;

import dev.fairtick.book.NoModel;
import dev.fairtick.calibration.liquidity.Liquidity;
import dev.fairtick.calibration.liquidity.RecentDays;
import dev.fairtick.execution.day.UsualDay;
import dev.fairtick.model.Correlations;
import dev.fairtick.results.table.LiquidityTables;
import dev.fairtick.results.table.PooledTables;
import dev.fairtick.results.table.ResultRow;
import dev.fairtick.results.table.RowFilter;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Reads what the result tables know of the days up to a date, for pricing a trade. */
public record StoredLiquidity(Results results, LocalDate upTo) {
    /** The usual day of each of these stocks. */
    public List<UsualDay> usualDays(List<String> symbols) throws IOException {
        RowFilter filter = new RowFilter(Set.copyOf(symbols), false);
        NavigableMap<LocalDate, Map<String, Liquidity>> days = new TreeMap<>();
        for (LocalDate date : lastDays(new TreeSet<>(results.dates(Table.LIQUIDITY, NoModel.NAME)), upTo)) {
            List<ResultRow> rows = new ArrayList<>(results.readDay(Table.LIQUIDITY, NoModel.NAME, date, filter));
            rows.addAll(results.readDay(Table.INTRADAY_PROFILES, NoModel.NAME, date, filter));
            rows.addAll(results.readDay(Table.MINUTE_SERIES, NoModel.NAME, date, filter));
            days.put(date, LiquidityTables.read(date, rows));
        }
        return symbols.stream().map(new RecentDays(days)::usual).toList();
    }

    /** Kyle's matrix of these stocks on that very date, in price units a share; empty if no basket has them all. */
    public Optional<Correlations.Entry> crossImpact(List<String> symbols) throws IOException {
        return PooledTables.matrix(
                results.readDay(Table.CROSS_IMPACT, NoModel.NAME, upTo, new RowFilter(Set.copyOf(symbols), false)),
                symbols);
    }

    /** The dates that are pooled for a date, the latest first. */
    static List<LocalDate> lastDays(NavigableSet<LocalDate> dates, LocalDate upTo) {
        return dates.headSet(upTo, true).descendingSet().stream()
                .limit(UsualDay.DAYS)
                .toList();
    }
}
