package dev.fairtick.spark;

import dev.fairtick.cli.command.Sessions;
import dev.fairtick.spark.runtime.Cluster;
import org.apache.spark.sql.SparkSession;

/** The one Spark of a test JVM, which the commands under test use too. */
public final class Sparks {
    private Sparks() {}

    public static SparkSession session() {
        return Sessions.start(null, Sessions.Reads.FILES);
    }

    public static Cluster cluster() {
        return new Cluster(session(), line -> {});
    }
}
