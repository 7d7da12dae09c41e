package dev.fairtick.spark.runtime;

import dev.fairtick.io.fs.Storage;
import dev.fairtick.results.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * What every job runs on.
 *
 * @param log takes progress and warnings, a line at a time
 */
public record Cluster(SparkSession spark, Consumer<String> log) {
    public Storage storage() {
        return new Storage(spark.sparkContext().hadoopConfiguration());
    }

    public Results results(String folder) {
        return new Results(storage(), storage().resolve(folder));
    }

    public JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(spark.sparkContext());
    }

    /** One task for each item. */
    public <T> JavaRDD<T> tasks(List<T> items) {
        return context().parallelize(new ArrayList<>(items), Math.max(1, items.size()));
    }

    /** A path as Spark's readers must be given it. They take a path for a pattern, so its wildcards are escaped. */
    public static String literal(Path path) {
        return path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
    }
}
