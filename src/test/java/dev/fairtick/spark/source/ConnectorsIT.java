package dev.fairtick.spark.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.Slow;
import dev.fairtick.cli.Invocation;
import dev.fairtick.cli.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Real Delta and Iceberg tables on Spark 3.5, in which an overwrite has left the files of wrong ticks behind. */
@EnabledIfEnvironmentVariable(named = "FAIRTICK_OLD_SPARK", matches = ".+")
@Slow
class ConnectorsIT {
    private static final String SUBMIT = "submit --master local[2] --conf spark.sql.shuffle.partitions=2"
            + " --conf spark.databricks.delta.snapshotPartitions=2 ";
    private static final String CALIBRATE = " calibrate --window 10:00-10:10 --zone Europe/Paris --output ";

    private static final String WRITE = """
            CREATE TEMPORARY VIEW quotes USING parquet OPTIONS (path 'FOLDER/lake');
            CREATE TEMPORARY VIEW wrong AS SELECT ts_ns + 7 AS ts_ns, seq, bid_price + 1 AS bid_price,
              ask_price + 1 AS ask_price, bid_size, ask_size, symbol, date FROM quotes;
            CREATE TABLE delta.`FOLDER/delta` USING delta PARTITIONED BY (symbol, date) AS SELECT * FROM wrong;
            INSERT OVERWRITE delta.`FOLDER/delta` SELECT * FROM quotes;
            CREATE TABLE desk.db.ticks USING iceberg PARTITIONED BY (symbol, date) AS SELECT * FROM wrong;
            INSERT OVERWRITE desk.db.ticks SELECT * FROM quotes""";

    @TempDir
    private Path folder;

    @Test
    void bothGiveTheResultsOfALakeOfTheirPresentRows() throws IOException, InterruptedException {
        Path home = Path.of(System.getenv("FAIRTICK_OLD_SPARK"));
        String connectors;
        try (Stream<Path> jars = Files.list(home.resolve("connectors"))) {
            connectors = jars.map(Path::toString).collect(Collectors.joining(":"));
        }
        Launcher old = new Launcher(
                folder, Launcher.ROOT, Map.of("SPARK_HOME", home.toString(), "FAIRTICK_CLASSPATH", connectors));
        String catalog = "spark.sql.catalog.desk";
        List<String> catalogSettings = List.of(
                catalog + "=org.apache.iceberg.spark.SparkCatalog",
                catalog + ".type=hadoop",
                catalog + ".warehouse=" + folder.resolve("iceberg"));
        Launcher plain = new Launcher(folder);
        plain.done("fairtick simulate --config ROOT/conf/models/two-stocks.conf --output lake"
                + " --set simulation.days=2 --set window=10:00-10:10");
        plain.done("fairtick" + CALIBRATE + "results --input lake");
        writeTables(home, connectors, catalogSettings);

        old.done(SUBMIT + "--" + CALIBRATE + "of-delta --input delta");
        old.done(SUBMIT + "--" + CALIBRATE
                + "of-iceberg --input iceberg/db/ticks --input-format iceberg --to 2024-01-02");
        Invocation next = old.done(SUBMIT + "--conf " + String.join(" --conf ", catalogSettings) + " --" + CALIBRATE
                + "of-iceberg --table desk.db.ticks --from 2024-01-02 --to latest");

        assertThat(next.out()).contains("2 stock-days: ", "2 stock-days already up to date");
        assertThat(DuckDb.numbers(folder.resolve("results")))
                .hasSize(66)
                .isEqualTo(DuckDb.numbers(folder.resolve("of-delta")))
                .isEqualTo(DuckDb.numbers(folder.resolve("of-iceberg")));
        for (String files : List.of("delta", "iceberg/db/ticks/data")) {
            assertThat(DuckDb.run("select count(*) / 2 from '%s/%s/symbol*/*/*.parquet'", folder, files))
                    .as("half the rows in the folders have been overwritten")
                    .isEqualTo(DuckDb.run("select count(*) / 1 from '%s/lake/*/*/*.parquet'", folder));
        }
    }

    private void writeTables(Path home, String connectors, List<String> catalogSettings)
            throws IOException, InterruptedException {
        Path script = Files.writeString(folder.resolve("write.sql"), WRITE.replace("FOLDER", folder.toString()));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Launcher.ROOT.resolve("jobs/jvm.options"),
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master=local[2]",
                "-Dspark.driver.host=127.0.0.1",
                "-Dspark.sql.shuffle.partitions=2",
                "-Dspark.databricks.delta.snapshotPartitions=2",
                "-Dspark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
                "-Dspark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog"));
        catalogSettings.forEach(setting -> command.add("-D" + setting));
        command.addAll(List.of(
                "-cp",
                home + "/jars/*:" + connectors + ":" + Launcher.ROOT.resolve("target/test-classes"),
                RunSql.class.getName(),
                script.toString()));
        Path log = folder.resolve("write.log");
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        process.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        Invocation written = new Launcher.Started(process.start(), log, log).await();
        assertThat(written.code()).as(written.err()).isZero();
    }
}
