package dev.fairtick.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.cli.Invocation;
import dev.fairtick.cli.Launcher;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One folder with every table, read through the page and through the manual's queries. */
class ReportTest {
    private static final String MARKUP = "</script><img src=x onerror=alert(1)>@data@";

    @TempDir
    private static Path folder;

    @BeforeAll
    static void fillEveryTable() throws IOException {
        String stock = "{symbol=\"%s\",tick-size=0.01,price=60,"
                + "coefficients{intercept=-2.5,efficient=-0.8,imbalance=-3,volatility=1.3}}";
        Invocation.done(
                "demo --output %s --set window=10:00-10:10 --set %s",
                folder, "simulation.stocks=[" + stock.formatted(MARKUP) + "," + stock.formatted("B") + "]");
        Path results = folder.resolve("results");
        String books = " --config conf/experiments/model-1.conf --set window=10:00-10:20";
        Invocation.done("simulate --output %s" + books, folder.resolve("books"));
        Invocation.done("calibrate --input %s --output %s" + books, folder.resolve("books"), results);
        Invocation.done(
                "calibrate --input %s --output %s --model best-quote --window 10:00-10:20",
                folder.resolve("books"), results);
        Path once = Files.writeString(folder.resolve("once.csv"), "time,sym,bid,ask\n2023-01-02 10:00,GONE,1,2");
        Invocation.done("ingest --input %s --output %s --zone UTC", once, folder.resolve("lake"));
        Invocation.of(
                "calibrate --input %s --output %s --symbols B,GONE --window 10:00-10:10 --date latest",
                folder.resolve("lake"), results);
        Invocation.done(
                "study --config conf/experiments/model-2.conf --output %s"
                        + " --set horizons=[200,500] --set replications=2",
                results);
        Invocation.done("impact --config conf/experiments/impact.conf --output %s --set paths=50", results);
        Invocation.done(
                "liquidate --config conf/experiments/liquidation.conf --output %s --set paths=20 --curves", results);
        Invocation.done("report --results %s --output %s", results, folder.resolve("report.html"));
    }

    @Test
    void thePageHasNoMarkupFromASymbolAndNothingToFetch() {
        assertThat(folder.resolve("report.html"))
                .content()
                .contains(MARKUP.replace("<", "\\u003c"))
                .doesNotContain("<img", " src=\"", "href=\"http", "@import");
    }

    @Test
    void aBrowserDrawsEverySectionWithoutAnError() throws IOException, InterruptedException {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(":"))
                .map(bin -> Path.of(bin, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        Assumptions.assumeTrue(chromium.isPresent(), "chromium is not on the PATH");
        List<String> command = new ArrayList<>(List.of(
                chromium.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--virtual-time-budget=5000",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                folder.resolve("report.html").toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("browser.log");
        Invocation browser = new Launcher.Started(
                        new ProcessBuilder(command)
                                .redirectOutput(dom.toFile())
                                .redirectError(log.toFile())
                                .start(),
                        dom,
                        log)
                .await();

        assertThat(browser.err()).doesNotContain("CONSOLE");
        assertThat(Pattern.compile("<h2 id=\"([^\"]+)")
                        .matcher(browser.out())
                        .results()
                        .map(match -> match.group(1)))
                .containsExactly(
                        "problems",
                        "coefficients-by-day",
                        "correlations",
                        "efficient-price",
                        "residuals",
                        "data-quality",
                        "study",
                        "impact",
                        "liquidation");
        assertThat(browser.out())
                .contains("<option>&lt;/script&gt;&lt;img src=x", "the lake has no ticks of GONE", "<canvas");
    }

    @Test
    void everyQueryOfTheManualGivesTheSameRowsInSqlAndInDuckDb() throws IOException {
        Path results = folder.resolve("results");
        String views = Stream.of(Table.values())
                .map(table -> table.label() + " as (from " + DuckDb.table(results, table.label()) + ")")
                .collect(Collectors.joining(", ", "with ", " "));
        List<String> queries = Pattern.compile("(?s)```sql\n(.*?)```")
                .matcher(Files.readString(Path.of("data-schema/queries.md")))
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(queries).hasSizeGreaterThan(4).allSatisfy(query -> {
            List<String> rows = DuckDb.run("%s", views + query);
            List<String> lines = Invocation.done("sql --results %s --format csv %s", results, query)
                    .out()
                    .lines()
                    .skip(1)
                    .toList();
            assertThat(lines).as(query).isNotEmpty().hasSameSizeAs(rows);
            for (int n = 0; n < rows.size(); n++) {
                assertThat(cells(lines.get(n))).as(query).isEqualTo(cells(rows.get(n)));
            }
        });
    }

    /** The words of a row from either engine: no nulls, and numbers to nine digits, as they print them differently. */
    private static List<String> cells(String row) {
        return Stream.of(row.split("[ ,\"]+"))
                .filter(word -> !word.isEmpty() && !word.equals("null"))
                .map(word -> word.matches("-?[\\d.]+([eE][-+]?\\d+)?")
                        ? String.format(Locale.ROOT, "%.8e", Double.parseDouble(word) + 0.0)
                        : word)
                .toList();
    }
}
