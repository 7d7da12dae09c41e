package dev.fairtick.spark.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.FaultyFileSystem;
import dev.fairtick.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
