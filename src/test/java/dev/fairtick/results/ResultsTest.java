package dev.fairtick.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.DuckDb;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.results.table.Column;
import dev.fairtick.results.table.ResultRow;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResultsTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 2);

    @TempDir
    private Path folder;

    @Test
    void aWriteThatFailsHalfWayLeavesTheOldFileAndNoLitter() throws IOException {
        Results results = results(folder);
        ResultRow old = new ResultRow(Table.COEFFICIENTS).set(Column.SYMBOL, "OLD");
        Results.File file = Results.File.ofDay(Table.COEFFICIENTS, "signal", DAY);
        results.write(file, List.of(old));

        assertThatThrownBy(() -> results.write(
                        file,
                        List.of(
                                new ResultRow(Table.COEFFICIENTS).set(Column.SYMBOL, "NEW"),
                                new ResultRow(Table.FITS))))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(DuckDb.run("select symbol, date from %s", DuckDb.table(folder, "coefficients")))
                .containsExactly("OLD 2024-01-02");
        assertThat(folder.resolve("coefficients/model=signal/date=2024-01-02")
                        .toFile()
                        .list())
                .containsExactly("part.parquet");
    }

    @Test
    void aFileFromALaterReleaseIsRefused() throws IOException {
        Path day = Files.createDirectories(folder.resolve("fits/model=signal/date=2024-01-02"));
        DuckDb.run("copy (select 'A' as symbol) to '%s/part.parquet' (kv_metadata {'fairtick.format': '99'})", day);

        assertThatThrownBy(() -> results(folder).read(Results.File.ofDay(Table.FITS, "signal", DAY)))
                .hasMessageContaining("upgrade");
    }

    @ParameterizedTest
    @EnumSource
    void theDocumentedDdlHasTheColumnsThatAreWritten(Table table) throws IOException {
        String ddl = Files.readString(Path.of("data-schema/results.sql"))
                .replaceAll("--.*", "")
                .replaceAll("\\s+", " ");
        assertThat(ddl).contains("CREATE TABLE " + table.label() + " ( " + table.ddl() + " )");
    }

    private static Results results(Path folder) {
        Storage storage = new Storage(new Configuration());
        return new Results(storage, storage.resolve(folder.toString()));
    }
}
