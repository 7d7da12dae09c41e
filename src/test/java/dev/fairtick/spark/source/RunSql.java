package dev.fairtick.spark.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/** Runs statements in a JVM of its own, for tests that need tables written by another Spark and its connectors. */
public final class RunSql {
    private RunSql() {}

    public static void main(String[] arguments) throws IOException {
        SparkSession spark =
                SparkSession.builder().config("spark.ui.enabled", false).getOrCreate();
        for (String statement : Files.readString(Path.of(arguments[0])).split(";")) {
            spark.sql(statement);
        }
        spark.stop();
    }
}
