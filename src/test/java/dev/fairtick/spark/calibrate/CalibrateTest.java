package dev.fairtick.spark.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.Slow;
import dev.fairtick.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateTest {
    private static final String CALIBRATE = "calibrate --input %s --output %s ";
    private static final String ALPHA = "symbol=ALPHA/date=2024-01-02";

    @TempDir
    private Path folder;

    private Path lake;
    private Path results;

    @BeforeEach
    void simulate() {
        lake = folder.resolve("lake");
        results = folder.resolve("results");
        Invocation.done("simulate --output %s " + Invocation.SHORT_DAY, lake);
    }

    @Test
    void aUsersOwnShuffledLakeGivesTheSameTables() throws IOException {
        Path own = folder.resolve("own");
        DuckDb.run("""
                copy (select make_timestamp_ns(ts_ns + 3600000000000) as t, seq,
                             bid_price::decimal(12, 3) as b,
                             ask_price::float as ask, bid_size::int as bid_size, ask_size, symbol, date
                      from read_parquet('%s/*/*/*.parquet', hive_partitioning = true) order by hash(seq))
                to '%s' (format parquet, partition_by (date, symbol), row_group_size 2048)""", lake, own);
        String mapped = CALIBRATE + "--set lake.columns.timestamp=t --set lake.columns.bid=b ";
        Invocation.of(CALIBRATE, own, results).assertRefused("no column timestamp", "lake.columns.timestamp");
        Invocation.of(mapped, own, results).assertRefused("time zone", "--zone");
        assertThat(results).doesNotExist();

        Invocation.done(CALIBRATE, lake, results);
        Invocation.done(mapped + "--zone Europe/Paris", own, folder.resolve("again"));
        assertThat(DuckDb.numbers(folder.resolve("again"))).hasSize(33).isEqualTo(DuckDb.numbers(results));
    }

    @Test
    void badStockDaysGetARowAndTheOthersFinish() throws IOException {
        derive("FLAT", "select * replace (10.0 as bid_price, 10.01 as ask_price) from %s");
        derive("ONE", "select * from %s limit 1");
        derive("NONE", "select * from %s limit 0");
        byte[] bytes = Files.readAllBytes(lake.resolve(ALPHA).resolve("ticks.parquet"));
        Files.write(file("CUT"), Arrays.copyOf(bytes, bytes.length / 2));
        bytes[bytes.length / 3] ^= 1;
        Files.write(file("FLIPPED"), bytes);
        Invocation outcome = Invocation.of(CALIBRATE + "--zone Europe/Paris", lake, results);

        assertThat(outcome.code()).isEqualTo(3);
        assertThat(outcome.err()).contains("failed: CUT on 2024-01-02", "ticks.parquet: corrupt");
        assertThat(query("symbol, status, events, message is null", "fits"))
                .containsExactly(
                        "ALPHA ok " + events("ALPHA") + " true",
                        "BETA ok " + events("BETA") + " true",
                        "CUT failed null false",
                        "FLAT too_few_events 0 false",
                        "FLIPPED failed null false",
                        "NONE too_few_events 0 false",
                        "ONE too_few_events 0 false");
        assertThat(query("distinct symbol", "coefficients")).containsExactly("ALPHA", "BETA");
        assertThat(query("count(*), count(estimate)", "correlations")).containsExactly("21 1");
    }

    @Test
    void aDayIsFittedAgainOnlyIfSomethingChangedOrItIsForced() {
        Invocation.done(CALIBRATE, lake, results);
        List<String> first = query("distinct run_id", "coefficients");

        assertThat(Invocation.done(CALIBRATE, lake, results).out()).contains("1 day already up to date");
        assertThat(query("distinct run_id", "coefficients")).isEqualTo(first);
        assertThat(Invocation.done(CALIBRATE + "--force", lake, results).out()).contains("2 stock-days: 2 ok");
        assertThat(query("distinct run_id", "coefficients")).hasSize(1).isNotEqualTo(first);

        Invocation.done(CALIBRATE + "--window 10:00-10:00:05", lake, results);
        assertThat(query("*", "coefficients"))
                .as("rows of a fit that no longer stands")
                .isEmpty();
        assertThat(query("count(*), count(ended_at)", "runs")).containsExactly("4 4");
    }

    @Slow
    @Test
    void aRunThatDiedBetweenTwoTablesIsDoneAgain() throws IOException {
        Invocation.done(CALIBRATE, lake, results);
        Path fits = results.resolve("fits/model=signal/date=2024-01-02/part.parquet");
        byte[] before = Files.readAllBytes(fits);
        List<String> expected = DuckDb.numbers(results);
        Invocation.done(CALIBRATE + "--window 10:00-10:10", lake, results);
        Files.write(fits, before);

        Invocation.done(CALIBRATE, lake, results);
        assertThat(DuckDb.numbers(results)).isEqualTo(expected);
    }

    @Test
    void fittingOneSymbolKeepsTheOthersAndDropsOnlyPairsThatItOutdates() {
        Invocation.done(CALIBRATE, lake, results);
        List<String> whole = DuckDb.numbers(results);
        Invocation.done(CALIBRATE + "--symbols ALPHA --force", lake, results);
        assertThat(DuckDb.numbers(results)).isEqualTo(whole);

        Invocation.done(CALIBRATE + "--symbols ALPHA --set instruments.ALPHA.tick-size=0.01", lake, results);
        assertThat(query("symbol, tick_size, tick_size_source", "fits"))
                .containsExactly("ALPHA 0.01 instruments", "BETA 0.005 prices");
        assertThat(query("*", "correlations")).isEmpty();
    }

    @Test
    void aSymbolThatLeftTheLakeKeepsItsResultsUntilTheDayIsForced() throws IOException {
        Invocation.done(CALIBRATE, lake, results);
        Files.delete(lake.resolve(ALPHA).resolve("ticks.parquet"));

        Invocation.done(CALIBRATE, lake, results);
        assertThat(query("symbol", "fits")).containsExactly("ALPHA", "BETA");
        Invocation.done(CALIBRATE + "--force", lake, results);
        assertThat(query("symbol", "fits")).containsExactly("BETA");
        assertThat(query("*", "correlations")).isEmpty();
    }

    @Slow
    @Test
    void aJointFitsRowsCarryTheBasketsName() {
        Invocation.done(CALIBRATE + "--basket BETA,ALPHA --set fit.joint=true", lake, results);

        assertThat(query("basket, count(*), count(std_error)", "coefficients", "group by all"))
                .containsExactly("ALPHA,BETA 8 8", "null 8 8");
        assertThat(query("basket, symbol_1, symbol_2, abs(estimate - 0.8) < 4 * std_error", "correlations"))
                .containsExactly("ALPHA,BETA ALPHA BETA true");
        assertThat(query("count(basket)", "fits")).containsExactly("2");

        Invocation.done(CALIBRATE + "--symbols BETA --window 10:00-10:10", lake, results);
        assertThat(query("count(basket), count(*)", "coefficients"))
                .as("once a member has changed")
                .containsExactly("0 8");
    }

    @Slow
    @Test
    void thePapersEstimatorFitsPolynomialRates() {
        Path gentle = folder.resolve("gentle");
        String settings = "--config conf/experiments/model-2.conf --set window=10:00-10:05 ";
        Invocation.done("simulate --output %s " + settings, gentle);
        Invocation.done(
                CALIBRATE + settings + "--symbols S1 --engine series --set gap-degree=2 --set series.restarts=2",
                gentle,
                results);

        assertThat(query("term", "coefficients"))
                .containsExactly("efficient", "efficient_2", "intercept", "volatility", "x1", "x2");
        assertThat(query("abs(estimate - 1) < 0.15", "coefficients", "where term = 'x2'"))
                .containsExactly("true");
    }

    @Test
    void sqlAnswersInEachFormatAndInPriceUnits() {
        Path odd = folder.resolve("it's [odd] {a,b} 100% *");
        Invocation.done(CALIBRATE, lake, odd);
        String sql = "sql --results %s --format %s %s";
        String query = "select date, 'a,\"b' as text, basket, 1.5d as number, array(1,"
                + " 2) as list from fits where symbol = 'ALPHA'";

        assertThat(Invocation.done(sql, odd, "csv", query).out())
                .isEqualToNormalizingNewlines("date,text,basket,number,list\n2024-01-02,\"a,\"\"b\",,1.5,\"[1,2]\"\n");
        assertThat(Invocation.done(sql, odd, "json", query).out())
                .contains("{\"date\":\"2024-01-02\",\"text\":\"a,\\\"b\",\"basket\":null,\"number\":1.5,");
        assertThat(Invocation.done(sql, odd, "table", "select count(*) as n from study")
                        .out()
                        .lines())
                .containsExactly("n", "-", "0");
        assertThat(Invocation.done(sql, odd, "csv", """
                select term, round(p.estimate / c.estimate, 6) \
                from coefficients_in_price_units p join coefficients c using (symbol, term)
                where symbol = 'BETA' order by term""").out().lines().skip(1))
                .containsExactly("efficient,200.0", "imbalance,1.0", "intercept,1.0", "volatility,0.005");
        Invocation.of(sql, odd, "csv", "select nope from fits").assertRefused("nope");
        Invocation.of(sql, odd, "csv", "selec 1").assertRefused("Syntax error");
        Invocation.of(sql, odd, "csv", "select 1 / (events - events) from fits").assertRefused("Division by zero");
        Invocation.of(sql, odd, "csv", "insert overwrite fits select * from fits limit 0")
                .assertRefused("would change nothing");
    }

    private String events(String symbol) {
        return DuckDb.run("""
                select count(*) from (select bid_price <> lag(bid_price) over (order by seq) as moved
                                      from '%s/symbol=%s/*/*.parquet') where moved""", lake, symbol).get(0);
    }

    private void derive(String symbol, String select) throws IOException {
        String source = "read_parquet('" + lake.resolve(ALPHA) + "/ticks.parquet', hive_partitioning = false)";
        DuckDb.run("copy (" + select + ") to '%s'", source, file(symbol));
    }

    private Path file(String symbol) throws IOException {
        return Files.createDirectories(lake.resolve("symbol=" + symbol + "/date=2024-01-02"))
                .resolve("ticks.parquet");
    }

    private List<String> query(String columns, String table, String... clauses) {
        return DuckDb.run(
                "select %s from %s %s order by all", columns, DuckDb.table(results, table), String.join(" ", clauses));
    }
}
