package dev.fairtick.spark;

import dev.fairtick.BadInputException;
import dev.fairtick.results.table.Table;
import dev.fairtick.spark.calibrate.CachedDestination;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The result tables of {@link Fairtick#calibrate}. They have been computed already, so neither asking for them nor
 * querying them fits again, unless an executor that held efficient prices is lost. Spark frees their storage when this
 * and its tables are no longer referenced.
 */
public final class Calibration {
    private final CachedDestination results;
    private final List<String> warnings;

    Calibration(CachedDestination results, List<String> warnings) {
        this.results = results;
        this.warnings = warnings;
    }

    /** The names that {@link #table} takes. */
    public List<String> tableNames() {
        return CachedDestination.TABLES.stream().map(Table::label).toList();
    }

    /**
     * A result table, such as {@code coefficients}, with the columns of data-schema/results.sql. One that these
     * settings do not fill is empty.
     */
    public Dataset<Row> table(String name) {
        return results.table(CachedDestination.TABLES.stream()
                .filter(table -> table.label().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "there is no table " + name + ": ask for one of " + String.join(", ", tableNames()))));
    }

    /** What the command line would print: warnings on the input, and the first fits that are not {@code ok}. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Writes the tables into a folder of results, on any Hadoop file system. They replace the stored results of the
     * same stock-days, and others stay. The days were judged against each other, and not against stored ones; for that,
     * use {@link Fairtick#update}.
     */
    public void publish(String folder) {
        Fairtick.unwrapping(() -> {
            results.publish(folder);
            return folder;
        });
    }
}
