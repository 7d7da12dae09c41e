package dev.fairtick.spark.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.FaultyFileSystem;
import dev.fairtick.Slow;
import dev.fairtick.cli.Invocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Four days, of which the third comes last. With it there are enough days to see that the fourth has jumped. */
class LateDayTest {
    private static final String SIMULATE =
            "simulate --config conf/models/two-stocks.conf --set window=10:00-10:20 --output %s ";
    private static final String CALIBRATE = "calibrate --input %s --output %s --window 10:00-10:20"
            + " --set efficient-prices.clock=10 --set efficient-prices.coefficients=previous-day ";
    private static final String STOCK = "{symbol=%s,tick-size=0.01,price=60,"
            + "coefficients{intercept=%s,efficient=%s,imbalance=-3,volatility=%s}}";

    /** Clean runs, by the seed of the third day. They are the same whatever flags the late run has. */
    @TempDir
    private static Path cleanRuns;

    @TempDir
    private Path folder;

    private Path lake;
    private Path results;

    @BeforeEach
    void calibrateAllButTheThirdDay() {
        lake = folder.resolve("lake");
        results = folder.resolve("results");
        Invocation.done(SIMULATE + "--set simulation.days=2", lake);
        Invocation.done(
                SIMULATE + "--set simulation.start=2024-01-05 --set simulation.days=1 --set %s",
                lake,
                "simulation.stocks=[" + STOCK.formatted("ALPHA", 0, -0.3, 8) + ","
                        + STOCK.formatted("BETA", -2.5, -0.8, 1.3) + "]");
        Invocation.done(CALIBRATE, lake, results);
    }

    @Slow
    @ParameterizedTest
    @ValueSource(strings = {"", "--date 2024-01-04", "--date 2024-01-04 --force"})
    void theNextDayIsReviewedAgainWithoutBeingFitted(String flags) {
        List<String> before = lastDay();
        assertThat(query("distinct status", "fits")).containsExactly("ok");
        for (int seed = 2; seed <= 3; seed++) {
            Invocation.done(
                    SIMULATE + "--set simulation.start=2024-01-04 --set simulation.days=1 --set simulation.seed="
                            + seed,
                    lake);

            assertThat(Invocation.done(CALIBRATE + flags, lake, results).out())
                    .contains("2 stock-days: ", "Redid the diagnostics of 2 stock-days");

            Path clean = cleanRuns.resolve("seed" + seed);
            if (Files.notExists(clean)) {
                Invocation.done(CALIBRATE, lake, clean);
            }
            assertThat(DuckDb.numbers(results)).isEqualTo(DuckDb.numbers(clean));
            String prices = "select * exclude (run_id) from %s order by all";
            assertThat(DuckDb.run(prices, DuckDb.table(results, "efficient_prices")))
                    .isEqualTo(DuckDb.run(prices, DuckDb.table(clean, "efficient_prices")));
        }

        assertThat(lastDay()).isEqualTo(before);
        assertThat(query("symbol, reasons", "fits")).contains("ALPHA jump");
        assertThat(query("reasons", "correlations")).contains("suspect_stock");
        assertThat(Invocation.done(CALIBRATE, lake, results).out()).doesNotContain("Redid");
    }

    @Test
    void aLaterDayThatCannotBeReadStaysAsItIsUntilItCanBe() {
        String faulty = FaultyFileSystem.url(lake);
        Invocation.done(CALIBRATE, faulty, results);
        addTheThirdDay();
        List<String> before = query("symbol, reviewed_against", "fits");
        String flags = CALIBRATE + "--date 2024-01-04";

        try {
            FaultyFileSystem.failToOpen("symbol=ALPHA/date=2024-01-05");
            Invocation late = Invocation.done(flags, faulty, results);
            assertThat(late.err()).contains("the diagnostics of ALPHA on 2024-01-05 are stale", "the disk is away");
            assertThat(late.out()).contains("Redid the diagnostics of 1 stock-day");
        } finally {
            FaultyFileSystem.mend();
        }

        assertThat(query("symbol, reviewed_against", "fits"))
                .containsAnyElementsOf(
                        before.stream().filter(row -> row.startsWith("ALPHA")).toList());
        assertThat(Invocation.done(flags, faulty, results).out()).contains("Redid the diagnostics of 1 stock-day");
        assertThat(query("symbol, reasons", "fits")).contains("ALPHA jump");
    }

    @Test
    void aLaterDayOfOtherSettingsIsNotRedoneInSilence() {
        addTheThirdDay();

        Invocation late = Invocation.done(CALIBRATE + "--date 2024-01-04 --set fit.min-events=7", lake, results);

        assertThat(late.err()).contains("2 stored fits of 2024-01-05 may be stale");
        assertThat(late.out()).doesNotContain("Redid");
    }

    private void addTheThirdDay() {
        Invocation.done(SIMULATE + "--set simulation.start=2024-01-04 --set simulation.days=1", lake);
    }

    /** What shows that the last day's fits and its pair are still those of the first run. */
    private List<String> lastDay() {
        return DuckDb.run(
                "select run_id, seconds_taken from (from %s union all by name from %s)"
                        + " where date = '2024-01-05' order by all",
                DuckDb.table(results, "fits"), DuckDb.table(results, "correlations"));
    }

    private List<String> query(String columns, String table) {
        return DuckDb.run("select %s from %s order by all", columns, DuckDb.table(results, table));
    }
}
