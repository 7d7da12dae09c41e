package dev.fairtick.cli.command;

import java.io.File;
import java.net.URI;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Starts Spark: as spark-submit has set it up, or else embedded on all cores and bound to loopback. */
public final class Sessions {
    /** The environment variable that holds the level of Spark's own log, which is otherwise off. */
    public static final String LOG_VARIABLE = "FAIRTICK_LOG";

    private static @Nullable SparkSession session;

    private Sessions() {}

    public static synchronized SparkSession start(@Nullable String master, boolean needsCatalog) {
        if (session != null) {
            return session;
        }
        Configurator.reconfigure(
                URI.create(String.valueOf(Sessions.class.getResource("/dev/fairtick/log4j2.properties"))));
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "fairtick")
                .setIfMissing("spark.master", master == null ? "local[*]" : master)
                .setIfMissing(
                        "spark.sql.warehouse.dir",
                        new File(System.getProperty("java.io.tmpdir"), "fairtick-warehouse")
                                .toURI()
                                .toString())
                .set("spark.ui.showConsoleProgress", "false")
                // Kryo cannot make records.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .set("spark.sql.ansi.enabled", "true")
                .set("spark.sql.session.timeZone", "UTC")
                .set("spark.sql.datetime.java8API.enabled", "true");
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.sql.shuffle.partitions", "4");
        }
        session = SparkSession.builder().config(conf).getOrCreate();
        return session;
    }

    public static synchronized void stop() {
        if (session != null) {
            session.stop();
            session = null;
        }
    }
}
