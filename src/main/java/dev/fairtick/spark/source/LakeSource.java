package dev.fairtick.spark.source;

import dev.fairtick.BadInputException;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.Ticks;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.ParquetSource;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.LakeIndex;
import dev.fairtick.lake.LakeTicks;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * The folders of a lake, read by Fairtick's own Parquet reader. Unlike Spark's, it takes nanosecond timestamps and
 * files of differing types, and it gives a damaged file's fault to one stock-day alone.
 */
public final class LakeSource implements TickSource {
    private final Cluster cluster;
    private final Lake lake;
    private final Conventions conventions;
    private final CalibrationOptions options;
    private @Nullable LakeIndex wholeIndex;

    public LakeSource(Cluster cluster, Path root, Conventions conventions, CalibrationOptions options) {
        this.cluster = cluster;
        this.conventions = conventions;
        this.options = options;
        lake = new Lake(cluster.storage(), root);
    }

    @Override
    public String name() {
        return Storage.show(lake.root());
    }

    @Override
    public BadInputException noTicks(String which) {
        return new BadInputException(name() + " has no folder like symbol=AIG/date=2013-10-07" + which
                + ": check --input and the dates, or run ingest");
    }

    @Override
    public Optional<LocalDate> latestBefore(LocalDate limit) throws IOException {
        return latest(new TickFilter(LocalDate.MIN, limit.minusDays(1), Set.of()))
                .map(stock -> stock.day().date());
    }

    @Override
    public ZoneId exchangeZone(Set<String> symbols) throws IOException {
        return ticks(latest(new TickFilter(LocalDate.MIN, LocalDate.MAX, symbols))
                        .orElseThrow(() -> noTicks("")))
                .zone();
    }

    @Override
    public boolean hasTicks(TickFilter filter) throws IOException {
        return latest(filter).isPresent();
    }

    @Override
    public Listing list(TickFilter filter) throws IOException {
        LakeIndex index =
                wholeIndex != null || filter.symbols().isEmpty() ? wholeIndex() : LakeIndex.of(lake, filter::hasSymbol);
        return new Listing() {
            @Override
            public NavigableSet<LocalDate> dates() {
                return index.dates().subSet(filter.first(), true, filter.last(), true);
            }

            @Override
            public List<StoredTicks> on(LocalDate date) throws IOException {
                return index.on(date, filter::hasSymbol);
            }
        };
    }

    /** This usually reads the footers of one stock-day. */
    @Override
    public void checkSettings(Listing listing) throws IOException {
        BadInputException first = null;
        for (LocalDate date : listing.dates()) {
            for (StoredTicks stock : listing.on(date)) {
                try {
                    if (isReadable(stock)) {
                        return;
                    }
                } catch (BadInputException e) {
                    first = first == null ? e : first;
                }
            }
        }
        if (first != null) {
            throw first;
        }
    }

    @Override
    public List<JavaRDD<TickReader>> readers(List<DayTasks> days) {
        Reader reader = new Reader(lake.storage(), conventions, options);
        return days.stream()
                .map(day -> cluster.tasks(Collections.nCopies(day.tasks().size(), 0))
                        .<TickReader>map(task -> reader))
                .toList();
    }

    private record Reader(Storage storage, Conventions conventions, CalibrationOptions options)
            implements TickReader, Serializable {
        @Override
        public Ticks open(StoredTicks stock) {
            return new LakeTicks(storage, stock, conventions, options);
        }
    }

    /** A missing or damaged file says nothing of the settings, and will have its own row in the table of fits. */
    private boolean isReadable(StoredTicks stock) throws IOException {
        if (stock.parts().isEmpty()) {
            return false;
        }
        try {
            ticks(stock).count();
            ticks(stock).zone();
            return true;
        } catch (ParquetSource.UnreadableException | Ticks.UnavailableException e) {
            return false;
        }
    }

    private Ticks ticks(StoredTicks stock) {
        return new LakeTicks(lake.storage(), stock, conventions, options);
    }

    private Optional<StoredTicks> latest(TickFilter filter) throws IOException {
        for (LocalDate date : wholeIndex()
                .dates()
                .subSet(filter.first(), true, filter.last(), true)
                .descendingSet()) {
            Optional<StoredTicks> stock = wholeIndex().firstOn(date, filter::hasSymbol);
            if (stock.isPresent()) {
                return stock;
            }
        }
        return Optional.empty();
    }

    private LakeIndex wholeIndex() throws IOException {
        if (wholeIndex == null) {
            wholeIndex = LakeIndex.of(lake, symbol -> true);
        }
        return wholeIndex;
    }
}
