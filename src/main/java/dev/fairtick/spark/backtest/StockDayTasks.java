package dev.fairtick.spark.backtest;

import dev.fairtick.calibration.StockDay;
import dev.fairtick.calibration.Ticks;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.calibrate.SelectedDays;
import dev.fairtick.spark.runtime.Cluster;
import dev.fairtick.spark.runtime.PackedRdd;
import dev.fairtick.spark.runtime.Progress;
import dev.fairtick.spark.source.Sources;
import dev.fairtick.spark.source.TickReader;
import dev.fairtick.spark.source.TickSource;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** Runs a task on each stock-day of some days, with its quotes and trades open. */
record StockDayTasks(Cluster cluster, Sources sources) {
    /**
     * What is done with one stock-day.
     *
     * @param <T> what the driver gets of it
     */
    @FunctionalInterface
    interface Task<T> extends Serializable {
        T run(Ticks quotes, @Nullable Ticks trades) throws IOException;
    }

    private record Planned<T>(StoredTicks stock, Task<T> task) implements Serializable {
        T run(TickReader quotes, @Nullable TickReader trades) throws IOException {
            return task.run(
                    quotes.open(stock),
                    trades == null || stock.trades().isEmpty() ? null : trades.open(stock.ofTrades()));
        }
    }

    /** The results are in order of the days, and of their stocks. The unit is for reports of progress. */
    <T> List<T> run(List<SelectedDays.Day> days, String unit, Function<StockDay, Task<T>> tasks) {
        if (days.isEmpty()) {
            return List.of();
        }
        List<Planned<T>> planned = days.stream()
                .flatMap(day -> day.stocks().stream())
                .map(stock -> new Planned<>(stock, tasks.apply(stock.day())))
                .toList();
        JavaPairRDD<Planned<T>, TickReader> withQuotes =
                PackedRdd.tasks(cluster, planned).values().zip(readers(sources.quotes(), days, stock -> stock));
        TickSource trades = sources.trades();
        PackedRdd<T> results = PackedRdd.of(
                trades == null
                        ? withQuotes.map(task -> task._1().run(task._2(), null))
                        : withQuotes
                                .zip(readers(trades, days, StoredTicks::ofTrades))
                                .map(task -> task._1()._1().run(task._1()._2(), task._2())));
        try (Progress progress = new Progress(cluster, planned.size(), unit)) {
            return progress.count(results::collect);
        }
    }

    private static JavaRDD<TickReader> readers(
            TickSource source, List<SelectedDays.Day> days, UnaryOperator<StoredTicks> part) {
        return source
                .readers(days.stream()
                        .map(day -> new TickSource.DayTasks(
                                day.stocks().stream().map(part).map(List::of).toList()))
                        .toList())
                .stream()
                .reduce(JavaRDD::union)
                .orElseThrow();
    }
}
