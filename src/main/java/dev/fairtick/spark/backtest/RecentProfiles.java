package dev.fairtick.spark.backtest;

import dev.fairtick.BadInputException;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.DayReader;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.execution.strategy.VolumeProfile;
import dev.fairtick.spark.calibrate.SelectedDays;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Measures the volume profiles of a source's days, and keeps those that later days can still need. */
final class RecentProfiles {
    private final StockDayTasks tasks;
    private final CalibrationOptions options;
    private final NavigableMap<LocalDate, Map<String, VolumeProfile>> byDate = new TreeMap<>();

    RecentProfiles(StockDayTasks tasks, CalibrationOptions options) {
        this.tasks = tasks;
        this.options = options;
    }

    /** Takes days that are later than all the ones before. */
    void measure(List<SelectedDays.Day> days) {
        while (byDate.size() > VolumeProfile.DAYS) {
            byDate.pollFirstEntry();
        }
        Iterator<VolumeProfile> profiles =
                tasks.run(days, "volume profiles", day -> task(day, options)).iterator();
        for (SelectedDays.Day day : days) {
            Map<String, VolumeProfile> bySymbol = new HashMap<>();
            day.stocks().forEach(stock -> bySymbol.put(stock.symbol(), profiles.next()));
            byDate.put(day.date(), bySymbol);
        }
    }

    /** That of the days before a stock-day. */
    VolumeProfile before(StockDay day) {
        return VolumeProfile.pooled(byDate.headMap(day.date(), false).descendingMap().values().stream()
                .limit(VolumeProfile.DAYS)
                .map(bySymbol -> bySymbol.getOrDefault(day.symbol(), VolumeProfile.UNKNOWN)));
    }

    /** A day whose data are faulty has no profile. */
    private static StockDayTasks.Task<VolumeProfile> task(StockDay day, CalibrationOptions options) {
        return (quotes, trades) -> {
            try {
                return new DayReader(day, options)
                        .liquidity(quotes, trades)
                        .map(liquidity -> liquidity.volumeProfile(day.date()))
                        .orElse(VolumeProfile.UNKNOWN);
            } catch (BadInputException e) {
                return VolumeProfile.UNKNOWN;
            }
        };
    }
}
