package dev.fairtick.spark.query;

import dev.fairtick.BadInputException;
import dev.fairtick.Causes;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.fs.TableFormat;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** A lake as the view {@code ticks}: the columns of all its files, with the symbol as text and the date as a date. */
public final class TicksView {
    public static final String NAME = "ticks";

    private static final String INFERENCE = "spark.sql.sources.partitionColumnTypeInference.enabled";

    private TicksView() {}

    /** Defines the view if the query may name it, as that opens the footer of every file. */
    public static void define(Cluster cluster, String folder, String query) throws IOException {
        Path root = cluster.storage().resolve(folder);
        if (cluster.storage().list(root).stream()
                .noneMatch(child -> child.getPath().getName().matches(".*(=.*|\\.parquet)"))) {
            throw new BadInputException(
                    "there is no lake at " + Storage.show(root) + ": check --lake, or make one with ingest");
        }
        TableFormat.refuseWithin(cluster.storage(), List.of(root));
        if (!Views.mayName(query, NAME) && !Views.listsTables(query)) {
            return;
        }
        SparkSession spark = cluster.spark();
        // Spark would take the symbol 0005 for the number 5, and has no type for a timestamp in nanoseconds.
        String inference = spark.conf().get(INFERENCE);
        spark.conf().set(INFERENCE, false);
        spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
        Dataset<Row> rows;
        try {
            rows = spark.read().option("mergeSchema", true).parquet(Cluster.literal(root));
        } catch (Exception | AssertionError e) { // Scala throws checked exceptions without declaring them.
            throw new BadInputException(
                    Storage.show(root) + " cannot be read as one table (" + Causes.describe(e)
                            + "): check --lake, or ingest its files into a new lake",
                    e);
        } finally {
            spark.conf().set(INFERENCE, inference);
        }
        rows = rows.where(VersionCheck.of(cluster.storage()));
        if (List.of(rows.columns()).contains("date")) {
            Column date =
                    functions.expr("coalesce(try_cast(`date` AS DATE), to_date(try_to_timestamp(`date`, 'yyyyMMdd')))");
            rows = rows.withColumn("date", date);
        }
        rows.createOrReplaceTempView(NAME);
    }
}
