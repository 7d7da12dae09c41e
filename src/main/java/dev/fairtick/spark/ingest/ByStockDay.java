package dev.fairtick.spark.ingest;

import dev.fairtick.lake.Digests;
import dev.fairtick.lake.TickDay;
import org.apache.spark.Partitioner;

/** Sends all the runs of a stock-day to one task. */
final class ByStockDay extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int tasks;

    ByStockDay(int tasks) {
        this.tasks = tasks;
    }

    @Override
    public int numPartitions() {
        return tasks;
    }

    @Override
    public int getPartition(Object key) {
        TickDay day = ((TickRun.Key) key).day();
        return Math.floorMod(Digests.mix(day.symbol().hashCode(), day.date().toEpochDay() << Integer.SIZE), tasks);
    }
}
