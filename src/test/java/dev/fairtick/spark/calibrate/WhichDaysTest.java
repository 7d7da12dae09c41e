package dev.fairtick.spark.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which stock-days a night finds, fits and keeps. */
class WhichDaysTest {
    private static final String CALIBRATE = "calibrate --input %s --output %s --set fit.min-events=1000000 ";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dt=2024-03-05/ticker=A",
                "source=x/sym=A/date=20240305",
                "instrument=equity/symbol=A/date=2024-03-05",
                "symbol=A/year=2024/month=3/day=5/hour=1",
                "symbol=A/date=2024-03-08"
            })
    void aRowIsOfTheDayOfItsTimestampUnderFoldersOfAnyName(String path) throws IOException {
        own(path, "2024-03-05 10:00", 30);

        Invocation.done(CALIBRATE + "--zone UTC --date 2024-03-05", lake(), results());

        assertThat(fits()).containsExactly("A 2024-03-05 30");
    }

    @Test
    void foldersByUtcAreCutAndJoinedIntoTheExchangesDays() throws IOException {
        own("symbol=A/date=2024-03-04", "2024-03-04 00:00", 1440);
        own("symbol=A/date=2024-03-05", "2024-03-05 00:00", 600);

        Invocation.done(CALIBRATE + "--zone Australia/Sydney", lake(), results());

        assertThat(fits()).containsExactly("A 2024-03-04 780", "A 2024-03-05 1260");
    }

    @Test
    void twoFeedsOfOneBookAreRefused() throws IOException {
        own("source=taq/symbol=A/date=2024-03-05", "2024-03-05 10:00", 30);
        own("source=itch/symbol=A/date=2024-03-05", "2024-03-05 10:00", 30);

        Invocation.of(CALIBRATE + "--zone UTC", lake(), results()).assertRefused("source=taq", "two feeds");
    }

    @ParameterizedTest
    @CsvSource({"360, 120, 2024-03-04", "360, 300, 2024-03-05", "180, 175, 2024-03-05"})
    void latestIsTheLastDayThatRunsToItsWindowsEndOrItsUsualClose(int before, int last, String expected)
            throws IOException {
        ingest(lake(), "A", "2024-03-04 10:00", before);
        ingest(lake(), "A", "2024-03-05 10:00", last);

        String warnings =
                Invocation.done(CALIBRATE + "--date latest", lake(), results()).err();

        assertThat(fits()).singleElement().asString().contains(expected);
        assertThat(warnings.contains("stop before its window ends")).isEqualTo(expected.endsWith("04"));
    }

    @Test
    void latestIsNotFooledByAnHourAfterMidnight() throws IOException {
        ingest(lake(), "A", "2024-03-08 10:00", 15 * 60);
        ingest(lake(), "A", "2024-03-11 10:00", 60);

        assertThat(Invocation.done(CALIBRATE + "--date latest --dry-run", lake(), results())
                        .out())
                .startsWith("2024-03-08");
    }

    @Test
    void aFridayEveningWithNoTradingIsNoNight() throws IOException {
        ingest(lake(), "A", "2024-03-07 17:00", 23 * 60);
        ingest(lake(), "A", "2024-03-10 17:00", 60);

        Invocation.done(CALIBRATE + "--window 17:00-16:00+1 --date latest", lake(), results());
        assertThat(fits()).containsExactly("A 2024-03-07 1380");
        Invocation.done(CALIBRATE + "--window 17:00-16:00+1 --symbols A", lake(), results());
        assertThat(fits()).containsExactly("A 2024-03-07 1380", "A 2024-03-10 60");
    }

    @Test
    void aCopyOfALakeIsNotFittedAgainButAChangedDayIs() throws IOException {
        ingest(lake(), "A", "2024-03-04 10:00", 30);
        ingest(lake(), "A", "2024-03-05 10:00", 30);
        assertThat(Invocation.done(CALIBRATE + "--dry-run", lake(), results()).out())
                .contains("2024-03-04: A", "2 stock-days would");
        assertThat(results()).doesNotExist();
        Invocation.done(CALIBRATE, lake(), results());
        Path copy = folder.resolve("copy");
        FileUtils.copyDirectory(lake().toFile(), copy.toFile(), false);

        assertThat(Invocation.done(CALIBRATE, copy, results()).out()).contains("2 days already up to date");
        ingest(copy, "A", "2024-03-05 10:00", 31);
        assertThat(Invocation.done(CALIBRATE + "--dry-run", copy, results()).out())
                .startsWith("2024-03-05: A")
                .contains("1 stock-day would");
    }

    @Test
    void aMistypedSymbolLeavesNoRowAndForceDropsOnlyItsOwnLakesAndSaysSo() throws IOException {
        Path other = folder.resolve("other");
        ingest(lake(), "A", "2024-03-05 10:00", 30);
        ingest(lake(), "GONE", "2024-03-05 10:00", 30);
        ingest(other, "B", "2024-03-05 10:00", 30);

        Invocation typo = Invocation.of(CALIBRATE + "--symbols A,GONE,TYPO --basket A,TYPO", lake(), results());
        Invocation.done(CALIBRATE, other, results());
        FileUtils.deleteDirectory(lake().resolve("symbol=GONE").toFile());
        Invocation forced = Invocation.done(CALIBRATE + "--force", lake(), results());

        assertThat(typo.code()).isEqualTo(3);
        assertThat(typo.err()).contains("no ticks of TYPO on any day");
        assertThat(forced.err())
                .contains("dropped from the results of 2024-03-05", "the fit of GONE")
                .doesNotContain("of B");
        assertThat(fits()).containsExactly("A 2024-03-05 30", "B 2024-03-05 30");
    }

    private void own(String path, String start, int minutes) throws IOException {
        DuckDb.run(
                "copy (%s) to '%s/p.parquet'", quotes(start, minutes), Files.createDirectories(lake().resolve(path)));
    }

    private void ingest(Path lake, String symbol, String start, int minutes) {
        Path file = folder.resolve(symbol + start.hashCode() + ".parquet");
        DuckDb.run("copy (%s) to '%s'", quotes(start, minutes), file);
        Invocation.done("ingest --input %s --output %s --zone UTC --set ingest.symbol=" + symbol, file, lake);
    }

    /** A quote each minute from a time of UTC. */
    private static String quotes(String start, int minutes) {
        return "select epoch_ns(timestamp '" + start
                + "' + to_minutes(n)) as ts_ns, 10 + n % 2 as bid, bid + 1 as ask, 1"
                + " as bid_size, 1 as ask_size from range("
                + minutes + ") t(n)";
    }

    private List<String> fits() {
        return DuckDb.run("select symbol, date, rows_read from %s order by all", DuckDb.table(results(), "fits"));
    }

    private Path lake() {
        return folder.resolve("lake");
    }

    private Path results() {
        return folder.resolve("results");
    }
}
