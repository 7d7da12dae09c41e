package dev.fairtick.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.Slow;
import dev.fairtick.cli.Invocation;
import dev.fairtick.io.parquet.ParquetField;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The folders hold what releases wrote, from simulated quotes. They must never be written again. */
@Slow
class StoredFormatsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"format-1, signal", "format-2, queue-reactive", "format-3, queue-reactive", "format-4, best-quote"})
    void whatAReleaseStoredOpensWholeAndSurvivesARunBesideIt(String name, String model) throws IOException {
        Path stored = Path.of("src/test/resources", name);
        Path results = folder.resolve("results");
        FileUtils.copyDirectory(stored.resolve("results").toFile(), results.toFile());
        String calibrate = "calibrate --input %s --output %s --model " + model;
        Invocation.done(calibrate, stored.resolve("lake"), folder.resolve("again"));
        Invocation.done("report --results %s --output %s", results, folder.resolve("report.html"));
        Invocation.done(calibrate + " --date 2030-01-01", stored.resolve("lake"), results);

        String events = "select date, symbol, events, rows_read from %s order by all";
        assertThat(DuckDb.run(events, DuckDb.table(folder.resolve("again"), "fits")))
                .hasSize(2)
                .isEqualTo(DuckDb.run(events, DuckDb.table(stored.resolve("results"), "fits")));

        List<String> counts = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (String table : stored.resolve("results")
                .toFile()
                .list((parent, child) -> child.matches("[a-z_]+") && !child.equals("_pending"))) {
            String original = DuckDb.table(stored.resolve("results"), table);
            List<String> columns = DuckDb.run("select column_name from (describe from %s)", original);
            assertThat(DuckDb.run("select column_name from (describe from %s)", DuckDb.table(results, table)))
                    .as(table)
                    .containsAll(Table.valueOf(table.toUpperCase(Locale.ROOT)).fields().stream()
                            .map(ParquetField::name)
                            .toList());
            String count = columns.stream()
                    .map(column -> "count(" + column + ")")
                    .collect(Collectors.joining(", ", "select concat_ws(' ', '" + table + "', ", ") from "));
            counts.add(count + table);
            expected.addAll(DuckDb.run(count + "%s", original));
            assertThat(DuckDb.run(
                            "from %s except all select %s from %s",
                            original, String.join(", ", columns), DuckDb.table(results, table)))
                    .isEmpty();
        }
        // One query counts them all, as each command sets up every view anew.
        assertThat(Invocation.done(
                                "sql --results %s --format csv %s",
                                stored.resolve("results"), String.join(" union all ", counts))
                        .out()
                        .lines()
                        .skip(1))
                .containsExactlyInAnyOrderElementsOf(expected);
    }
}
