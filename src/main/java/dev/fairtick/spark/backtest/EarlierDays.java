package dev.fairtick.spark.backtest;

import dev.fairtick.BadInputException;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.DayReader;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.calibration.liquidity.Liquidity;
import dev.fairtick.calibration.liquidity.RecentDays;
import dev.fairtick.execution.day.UsualDay;
import dev.fairtick.spark.calibrate.SelectedDays;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Measures the liquidity of a source's days, and keeps that which later days can still need. */
final class EarlierDays {
    private final StockDayTasks tasks;
    private final CalibrationOptions options;
    private final NavigableMap<LocalDate, Map<String, Liquidity>> byDate = new TreeMap<>();

    EarlierDays(StockDayTasks tasks, CalibrationOptions options) {
        this.tasks = tasks;
        this.options = options;
    }

    /** Takes days that are later than all the ones before. */
    void measure(List<SelectedDays.Day> days) {
        while (byDate.size() > UsualDay.DAYS) {
            byDate.pollFirstEntry();
        }
        Iterator<List<Liquidity>> measured = tasks.run(days, "earlier stock-days measured", day -> task(day, options))
                .iterator();
        for (SelectedDays.Day day : days) {
            Map<String, Liquidity> bySymbol = new HashMap<>();
            day.stocks()
                    .forEach(stock -> measured.next().forEach(liquidity -> bySymbol.put(stock.symbol(), liquidity)));
            byDate.put(day.date(), bySymbol);
        }
    }

    /** What the days before a stock-day were like. */
    UsualDay before(StockDay day) {
        return new RecentDays(byDate.headMap(day.date(), false)).usual(day.symbol());
    }

    /** A day whose data are faulty gives nothing. */
    private static StockDayTasks.Task<List<Liquidity>> task(StockDay day, CalibrationOptions options) {
        return (quotes, trades) -> {
            try {
                return new DayReader(day, options)
                        .liquidity(quotes, trades).stream()
                                .map(Liquidity::withoutMinutes)
                                .toList();
            } catch (BadInputException e) {
                return List.of();
            }
        };
    }
}
