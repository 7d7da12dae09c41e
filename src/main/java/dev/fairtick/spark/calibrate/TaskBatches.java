package dev.fairtick.spark.calibrate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Shares a day's stock-days out among Spark's tasks. A large one has a task to itself. Small ones share, since a task
 * can cost more to start than they take to fit.
 */
final class TaskBatches {
    /** A batch is full at this size, which bounds what a task holds in memory. */
    private static final long MAX_BYTES = 1 << 20;

    private static final int MAX_STOCKS = 64;

    /** With this many tasks for each core, the cores finish at about the same time. */
    private static final int TASKS_PER_CORE = 8;

    private TaskBatches() {}

    /** The largest come first, so that none of them starts late. There is always at least one batch. */
    static List<List<DayPlan.StockTask>> of(List<DayPlan.StockTask> stocks, int cores) {
        int mostStocks = Math.max(1, Math.min(MAX_STOCKS, stocks.size() / (TASKS_PER_CORE * cores)));
        List<DayPlan.StockTask> bySize = new ArrayList<>(stocks);
        bySize.sort(Comparator.comparingLong(stock -> -stock.ticks().bytes()));

        List<List<DayPlan.StockTask>> batches = new ArrayList<>();
        List<DayPlan.StockTask> batch = new ArrayList<>();
        long bytes = 0;
        for (DayPlan.StockTask stock : bySize) {
            if (batch.size() == mostStocks || bytes >= MAX_BYTES) {
                batches.add(batch);
                batch = new ArrayList<>();
                bytes = 0;
            }
            batch.add(stock);
            bytes += stock.ticks().bytes();
        }
        batches.add(batch);
        return batches;
    }
}
