package dev.fairtick.spark.source;

import dev.fairtick.calibration.StockDay;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.runtime.PackedRdd;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.util.LongAccumulator;
import scala.Function1;
import scala.Tuple2;

/** Sends a table's ticks to the tasks that fit them. Several days share one pass over the table, and one shuffle. */
record TickShuffle(TableLayout layout, LongAccumulator stockDaysWithTies) implements Serializable {
    /** How many ticks a reading task gathers before it packs them. */
    private static final int BUFFERED_TICKS = 100_000;

    /** For each day, an RDD with a partition for each of its tasks. */
    List<JavaRDD<TickReader>> readers(JavaRDD<TableTick> ticks, List<TickSource.DayTasks> days) {
        Map<StockDay, Set<Integer>> routes = new HashMap<>();
        int tasks = 0;
        for (TickSource.DayTasks day : days) {
            for (List<StoredTicks> task : day.tasks()) {
                for (StoredTicks stock : task) {
                    // One that is over the limit is refused by its count alone.
                    if (stock.bytes() / RowTally.BYTES_PER_ROW <= Lake.MAX_ROWS) {
                        for (StockDay part : calendarDays(stock)) {
                            routes.computeIfAbsent(part, key -> new HashSet<>()).add(tasks);
                        }
                    }
                }
                tasks++;
            }
        }
        // A number's hash is the number itself, so task n is partition n.
        JavaRDD<byte[]> shuffled = ticks.filter(tick -> routes.containsKey(tick.day()))
                .mapPartitions(TickShuffle::inBuffers)
                .flatMap(this::blocksOf)
                .flatMapToPair(block -> {
                    byte[] packed = PackedRdd.pack(block);
                    return routes.getOrDefault(block.day(), Set.of()).stream()
                            .map(task -> new Tuple2<>(task, packed))
                            .iterator();
                })
                .partitionBy(new HashPartitioner(tasks))
                .values();

        List<JavaRDD<TickReader>> readers = new ArrayList<>();
        int first = 0;
        for (TickSource.DayTasks day : days) {
            readers.add(partitions(shuffled, first, first + day.tasks().size())
                    .mapPartitions(blocks -> List.of(reader(blocks)).iterator()));
            first += day.tasks().size();
        }
        return readers;
    }

    private static List<StockDay> calendarDays(StoredTicks stock) {
        return stock.parts().stream()
                .map(part -> new StockDay(stock.symbol(), part.date()))
                .toList();
    }

    private static Iterator<List<TableTick>> inBuffers(Iterator<TableTick> ticks) {
        return Stream.generate(() -> {
                    List<TableTick> buffer = new ArrayList<>();
                    while (buffer.size() < BUFFERED_TICKS && ticks.hasNext()) {
                        buffer.add(ticks.next());
                    }
                    return buffer;
                })
                .takeWhile(buffer -> !buffer.isEmpty())
                .iterator();
    }

    private Iterator<TickBlock> blocksOf(List<TableTick> buffer) {
        return buffer.stream().collect(Collectors.groupingBy(TableTick::day)).entrySet().stream()
                .map(day -> TickBlock.of(day.getKey(), layout.width(), day.getValue()))
                .iterator();
    }

    private TickReader reader(Iterator<byte[]> packed) {
        Map<StockDay, List<TickBlock>> blocks = new HashMap<>();
        packed.forEachRemaining(bytes -> {
            TickBlock block = PackedRdd.unpack(bytes, TickBlock.class);
            blocks.computeIfAbsent(block.day(), day -> new ArrayList<>()).add(block);
        });
        return stock -> new TableTicks(
                stock,
                calendarDays(stock).stream()
                        .flatMap(day -> blocks.getOrDefault(day, List.of()).stream())
                        .toList(),
                layout,
                stockDaysWithTies);
    }

    /** The partitions from one number up to, but without, another. */
    private static JavaRDD<byte[]> partitions(JavaRDD<byte[]> all, int from, int until) {
        Function1<Object, Object> wanted = (Function1<Object, Object> & Serializable)
                number -> (Integer) number >= from && (Integer) number < until;
        return JavaRDD.fromRDD(PartitionPruningRDD.create(all.rdd(), wanted), all.classTag());
    }
}
