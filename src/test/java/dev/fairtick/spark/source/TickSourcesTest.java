package dev.fairtick.spark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.DuckDb;
import dev.fairtick.FaultyFileSystem;
import dev.fairtick.Slow;
import dev.fairtick.cli.Invocation;
import dev.fairtick.spark.Fairtick;
import dev.fairtick.spark.Sparks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line on a catalog's table, on other Parquet than a lake, and on tables whose connector is missing. */
class TickSourcesTest {
    private static final String SIMULATE =
            "simulate --config conf/models/two-stocks.conf --set window=10:00-10:10 --output %s ";
    private static final String CALIBRATE = "calibrate --window 10:00-10:10 --zone Europe/Paris --output %s ";

    @TempDir
    private Path folder;

    private Path lake;
    private Path results;

    @BeforeEach
    void simulate() {
        lake = folder.resolve("lake");
        results = folder.resolve("results");
        Invocation.done(SIMULATE, lake);
    }

    @AfterEach
    void dropTable() {
        Sparks.session().sql("DROP TABLE IF EXISTS ticks");
        FaultyFileSystem.mend();
    }

    @Slow
    @Test
    void aTableGivesTheLakesResultsAndOnlyWhatHasChangedIsFittedAgain() throws IOException {
        FileUtils.deleteDirectory(lake.resolve("_trades").toFile());
        createTable(lake.toString());
        Invocation.done(CALIBRATE + "--table ticks", results);
        assertThat(Invocation.done(CALIBRATE + "--table ticks", results).out()).contains("3 days already up to date");

        Invocation.done(SIMULATE + "--set simulation.seed=2", folder.resolve("other"));
        String day = "symbol=BETA/date=2024-01-04/ticks.parquet";
        Files.copy(folder.resolve("other").resolve(day), lake.resolve(day), StandardCopyOption.REPLACE_EXISTING);
        Sparks.session().catalog().refreshTable("ticks");

        assertThat(Invocation.done(CALIBRATE + "--table ticks", results).out())
                .contains("1 stock-day: ", "5 stock-days already up to date");
        assertThat(DuckDb.numbers(results)).hasSize(99).isEqualTo(ofLake());
    }

    @Slow
    @Test
    void onlyTheSelectedPartitionsAreOpenedAndAHolidayIsNoFailure() {
        createTable(FaultyFileSystem.url(lake));
        FaultyFileSystem.OPENED.clear();

        Invocation.done(CALIBRATE + "--table ticks --date 2024-01-03 --symbols BETA", results);

        assertThat(FaultyFileSystem.OPENED).singleElement().asString().contains("symbol=BETA/date=2024-01-03");
        assertThat(Invocation.done(CALIBRATE + "--table ticks --date 2024-01-06", results)
                        .out())
                .contains("nothing to fit");
        assertThat(Invocation.of(CALIBRATE + "--table ticks --date 2024-01-02 --symbols BETA,GONE", results)
                        .err())
                .contains("failed: ticks has no ticks of GONE on any day");
        Invocation.of(CALIBRATE + "--table ticks --date 2020-01-01", results).assertRefused("on the dates asked for");
        Invocation.of(CALIBRATE + "--table nope", results).assertRefused("nope", "--table");
        Invocation.of(CALIBRATE + "--table ticks --input lake", results).assertRefused("either --input");
    }

    @Slow
    @Test
    void parquetInAnyFoldersIsReadBySparkAndASymbolStaysText() {
        Path own = folder.resolve("own [1]");
        DuckDb.run(
                "copy (select * exclude (symbol, date), if(symbol = 'ALPHA', '0005', '0700') as sym from"
                        + " '%s/*/*/*.parquet') to '%s' (format parquet, partition_by (sym))",
                lake, own);

        Invocation.done(CALIBRATE + "--input %s --input-format parquet", results, own);

        assertThat(DuckDb.numbers(results).stream()
                        .map(row -> row.replace("0005 ", "ALPHA ").replace("0700 ", "BETA ")))
                .containsExactlyInAnyOrderElementsOf(ofLake());
    }

    @ParameterizedTest
    @CsvSource({
        "_delta_log/00000000000000000000.json, delta, io.delta:delta-spark_2.13",
        "metadata/v1.metadata.json, iceberg, iceberg-spark-runtime-4."
    })
    void aTableWithALogIsNeverReadAsFolders(String log, String format, String connector) throws IOException {
        Path table = Files.createDirectory(folder.resolve("table"));
        Files.createDirectories(table.resolve(log).getParent());
        Files.createFile(table.resolve(log));
        Path data = Files.move(lake, table.resolve("data"));
        createTable(data.toString());

        Invocation.of(CALIBRATE + "--input %s", results, table).assertRefused("lacks the connector", connector);
        Invocation.of(CALIBRATE + "--input %s --input-format " + format, results, table)
                .assertRefused(connector);
        Invocation.of(CALIBRATE + "--input %s --input-format parquet", results, table)
                .assertRefused("--input-format " + format);
        Invocation.of(CALIBRATE + "--input %s", results, data).assertRefused("--input-format " + format);
        Invocation.of(CALIBRATE + "--table ticks", results).assertRefused("--input-format " + format);
        Invocation.of("ingest --zone UTC --input %s --output %s", data, results)
                .assertRefused("--input-format " + format);
        Dataset<Row> plain = Sparks.session().read().parquet(data.toString()).where("seq > 0");
        assertThatThrownBy(() -> Fairtick.calibrate(plain, "zone = UTC"))
                .hasMessageContaining("cannot be read as plain files");
        assertThat(results).doesNotExist();
    }

    @Test
    void aLakeWhoseSymbolIsADeltaTableIsRefused() throws IOException {
        Invocation.of(CALIBRATE + "--input %s --input-format delta", results, lake)
                .assertRefused("not the top folder of a Delta table");
        Files.createDirectory(lake.resolve("symbol=BETA/_delta_log"));
        Invocation.of(CALIBRATE + "--table %s", results, "delta.`" + lake.resolve("symbol=BETA") + "`")
                .assertRefused("lacks the connector");

        Invocation.of(CALIBRATE + "--input %s", results, lake).assertRefused("symbol=BETA is a Delta table");
    }

    private List<String> ofLake() {
        Invocation.done(CALIBRATE + "--input %s", folder.resolve("expected"), lake);
        return DuckDb.numbers(folder.resolve("expected"));
    }

    private static void createTable(String location) {
        Sparks.session()
                .sql("CREATE TABLE ticks (ts_ns BIGINT, seq BIGINT, bid_price DOUBLE, ask_price DOUBLE,"
                        + " bid_size DOUBLE, ask_size DOUBLE, symbol STRING, date DATE)"
                        + " USING parquet PARTITIONED BY (symbol, date) LOCATION '" + location + "'");
        Sparks.session().sql("MSCK REPAIR TABLE ticks");
    }
}
