package dev.fairtick.spark.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.FaultyFileSystem;
import dev.fairtick.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewsTest {
    private static final String SQL = "sql --results %s --format csv %s";

    @TempDir
    private Path folder;

    private Path results;

    @BeforeEach
    void copyStoredResults() throws IOException {
        results = folder.resolve("results");
        FileUtils.copyDirectory(Path.of("src/test/resources/format-2/results").toFile(), results.toFile());
    }

    @Test
    void aQueryOpensOnlyTheFilesThatItReads() {
        FaultyFileSystem.OPENED.clear();

        Invocation answer = Invocation.done(
                SQL, FaultyFileSystem.url(results), "select count(*) as n from fits where date = '2024-01-03'");

        assertThat(answer.out().lines()).containsExactly("n", "1");
        assertThat(FaultyFileSystem.OPENED).singleElement().asString().contains("/fits/", "2024-01-03");
        assertThat(Invocation.done(SQL, results, "show tables").out()).contains("coefficients_in_price_units", "laws");
    }

    @Test
    void aFileThatIsDamagedOrFromALaterReleaseIsNamed() throws IOException {
        Path file = results.resolve("fits/model=queue-reactive/date=2024-01-02/part.parquet");

        DuckDb.run("copy (select 'A' as symbol) to '%s' (kv_metadata {'fairtick.format': '99'})", file);
        Invocation.of(SQL, results, "select count(*) from fits").assertRefused("2024-01-02/part.parquet", "upgrade");
        Files.writeString(file, "PAR1");
        Invocation.of(SQL, results, "select symbol from fits").assertRefused("2024-01-02/part.parquet", "corrupt");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "drop table fits",
                "/* tidy */ DROP VIEW IF EXISTS fits;",
                "delete from fits",
                "create table t as select 1",
                "set a=1",
                "with a as (select * from fits) insert into fits select * from a",
                "cache table fits",
                "insert into fits select * from fits"
            })
    void aStatementThatWouldChangeNothingIsRefused(String statement) {
        Invocation.of(SQL, results, statement).assertRefused("would change nothing");
    }

    @Test
    void anExportStillWritesItsFolder() {
        Invocation.done(
                SQL, results, "insert overwrite directory '" + folder + "/out' using parquet select * from fits");

        assertThat(DuckDb.run("select count(*) from '%s/out/*.parquet'", folder))
                .containsExactly("2");
    }

    @Test
    void aWrongQueryIsExplainedWithoutSparksCodes() {
        Invocation.of(SQL, results, "select * from fit").assertRefused("no table fit", "fits");

        Invocation.of(SQL, results, "select * from ticks").assertRefused("needs --lake");
        assertThat(Invocation.of(SQL, results, "select nope from fits").err())
                .contains("`nope`")
                .doesNotContain("UNRESOLVED", "SQLSTATE");
    }

    @Test
    void aLakeIsTheViewTicksInSqlAndInDuckDb() throws IOException {
        Path lake = folder.resolve("it's [a] lake");
        Path plain = Files.writeString(folder.resolve("a.csv"), "time,sym,bid,ask\n2024-01-02 10:00,0005,1,2");
        Path wider = Files.writeString(folder.resolve("b.csv"), "time,sym,bid,ask,flow\n2024-01-03 10:00,=1+1,3,4,7");
        Invocation.done("ingest --input %s --output %s --zone UTC", plain, lake);
        Invocation.done("ingest --input %s --output %s --zone UTC", wider, lake);
        String query =
                "select symbol, date + 1 as next, flow from ticks where date in (select date from fits) order by 2";

        assertThat(Invocation.done(SQL + " --lake %s", results, query, lake)
                        .out()
                        .lines())
                .containsExactly("symbol,next,flow", "0005,2024-01-03,", "'=1+1,2024-01-04,7.0");
        assertThat(DuckDb.withViews(results, lake, query))
                .containsExactly("0005 2024-01-03 null", "=1+1 2024-01-04 7.0");
        Invocation.of(SQL + " --lake %s", results, query, folder.resolve("none"))
                .assertRefused("no lake");
    }

    @Test
    void duckDbHasEveryViewWithTheColumnsOfSqlThoughTheFilesAreOldOrMissing() throws IOException {
        for (String view : Views.names().stream()
                .filter(name -> !Set.of("ticks", "trades").contains(name))
                .toList()) {
            assertThat(String.join(
                            ",", DuckDb.withViews(results, null, "select column_name from (describe " + view + ")")))
                    .isEqualTo(Invocation.done(SQL, results, "select * from " + view + " limit 0")
                            .out()
                            .strip());
        }
    }
}
