package dev.fairtick.lake;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * One symbol's trading day in a lake.
 *
 * @param files its Parquet files, by name; none if the lake lacks the day
 */
public record StoredTicks(String symbol, LocalDate date, List<Part> files) implements Serializable {
    /** A file and the date of its folder, with the size and time of change that show whether it is still the same. */
    public record Part(Path path, LocalDate date, long bytes, long modified) implements Serializable {}

    public StoredTicks {
        files = List.copyOf(files);
    }

    public long bytes() {
        return files.stream().mapToLong(Part::bytes).sum();
    }
}
