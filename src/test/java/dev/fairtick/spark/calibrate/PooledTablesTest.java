package dev.fairtick.spark.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.cli.Invocation;
import dev.fairtick.spark.Calibration;
import dev.fairtick.spark.Fairtick;
import dev.fairtick.spark.Sparks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two simulated stocks, for three short days. */
class PooledTablesTest {
    private static final String CALIBRATE = "calibrate --model none --input %s --output %s ";

    @TempDir
    private static Path shared;

    private static Path lake;
    private static Path results;

    @TempDir
    private Path folder;

    @BeforeAll
    static void calibrate() {
        lake = shared.resolve("lake");
        results = shared.resolve("results");
        Invocation.done("simulate " + Invocation.SHORT_DAY + " --set simulation.days=3 --output %s", lake);
        Invocation.done(CALIBRATE + "--window 10:00-10:20", lake, results);
    }

    @Test
    void theCurvesAndTheRiskAreWhatSqlFindsFromTheLiquidity() throws IOException {
        String curves = """
                with usual as (
                  select symbol, median(volume) as v, median(daily_volatility) * arg_max(price, date) as sigma,
                    median(kyle_lambda * tick_size) as k, median(seconds_observed) / 2 as tau,
                    median(spread * tick_size) / 2 as half, median(daily_volatility) as fraction
                  from liquidity group by 1),
                shifts as (
                  select *, 0.7 * sigma / (2 * if(k > 0, k, 30 * sigma / v) * v) as phi,
                    volume_share / horizon * tau * (1 - exp(-(n + 0.5) / 5000 * horizon / tau)) as load
                  from cost_curves join usual using (symbol), range(5000) r(n) where date = '2024-01-04'),
                costs as (
                  select symbol, horizon, volume_share, cost_bps, fraction,
                    1e4 * avg((half + 0.7 * sigma * (sqrt(load + phi * phi) - phi)) / price) as expected
                  from shifts group by all)
                select count(*), max(abs(cost_bps / expected - 1)) < 1e-5,
                  max(abs(covariance / fraction ^ 2 - 1)) < 1e-12
                from costs join risk on symbol = symbol_1 and symbol = symbol_2 and date = '2024-01-04'""";
        String correlations = """
                with minutes as (
                  select symbol, date, n, start_ns + n * 60_000_000_000 as ts_ns from minute_series, range(21) r(n)),
                mids as (
                  select symbol, date, n, (bid_price + ask_price) / 2 as mid
                  from minutes asof join ticks using (symbol, date, ts_ns)),
                moves as (
                  select *, mid - first(mid) over (partition by symbol, date order by n rows 2 preceding) as move
                  from mids),
                days as (
                  select sum(a.move * b.move) / sqrt(sum(a.move ^ 2) * sum(b.move ^ 2)) as daily
                  from moves a join moves b using (date, n) where a.symbol < b.symbol group by date)
                select abs(correlation - (select avg(daily) from days)) < 1e-4, days
                from risk where date = '2024-01-04' and symbol_1 <> symbol_2""";

        assertThat(DuckDb.withViews(results, lake, curves)).containsExactly("32 true true");
        assertThat(DuckDb.withViews(results, lake, correlations)).containsExactly("true 3", "true 3");
    }

    @Test
    void aLateDayAndAKilledRunAreMadeGoodAndADataFrameGivesTheSame() throws IOException {
        Path killed = folder.resolve("killed");
        Invocation.done(CALIBRATE + "--window 10:00-10:20 --from 2024-01-03", lake, folder);
        List<String> lacking = pooled(folder);
        FileUtils.copyDirectory(folder.resolve("cost_curves").toFile(), killed.toFile());
        Invocation.done(CALIBRATE + "--window 10:00-10:20 --date 2024-01-02", lake, folder);
        List<String> late = pooled(folder);
        FileUtils.copyDirectory(killed.toFile(), folder.resolve("cost_curves").toFile());
        Invocation.done(CALIBRATE + "--window 10:00-10:20 --date 2024-01-04", lake, folder);
        Calibration frame = Fairtick.calibrate(
                Sparks.session().read().parquet(lake.toString()),
                Sparks.session().read().parquet(lake + "/_trades"),
                "zone = Europe/Paris, model = none");

        assertThat(late).isEqualTo(pooled(results)).isEqualTo(pooled(folder)).doesNotContainAnyElementsOf(lacking);
        assertThat(frame
                        .table("cross_impact")
                        .orderBy("date", "traded_symbol", "symbol")
                        .select("kyle_lambda")
                        .collectAsList()
                        .stream()
                        .map(row -> row.getDouble(0)))
                .isNotEmpty()
                .containsExactlyElementsOf(DuckDb.run(
                                "select kyle_lambda from %s order by date, traded_symbol, symbol",
                                DuckDb.table(results, "cross_impact"))
                        .stream()
                        .map(Double::valueOf)
                        .toList());
    }

    @Test
    void aSettingChangesTheCurvesWithNoNewFitAndAStockWithoutVolumeHasNoCost() throws IOException {
        Path bare = folder.resolve("lake");
        FileUtils.copyDirectory(
                lake.toFile(), bare.toFile(), file -> !file.getName().equals("_trades"));
        String costs = "select symbol, shares, cost_bps > spread_bps, warnings like '%%--daily-volume%%' from %s"
                + " where volume_share = 0.01 and horizon = 600 order by 1";
        Invocation.done(CALIBRATE + "--window 10:00-10:20 --date 2024-01-02", bare, folder);

        Invocation again = Invocation.done(
                CALIBRATE + "--window 10:00-10:20 --date 2024-01-02 --set instruments.BETA.daily-volume=5e5"
                        + " --set permanent-impact.BETA.BETA=1",
                bare,
                folder);

        assertThat(again.out()).contains("already up to date");
        assertThat(DuckDb.run(costs, DuckDb.table(folder, "cost_curves")))
                .containsExactly("ALPHA null null true", "BETA 5000.0 true false");
    }

    private static List<String> pooled(Path tables) {
        return Stream.of("cost_curves", "risk", "cross_impact")
                .flatMap(table ->
                        DuckDb.run("select * exclude (run_id) from %s order by all", DuckDb.table(tables, table))
                                .stream())
                .toList();
    }
}
