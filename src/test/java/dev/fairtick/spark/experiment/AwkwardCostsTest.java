package dev.fairtick.spark.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.DuckDb;
import dev.fairtick.PlainQuotes;
import dev.fairtick.Slow;
import dev.fairtick.book.Quote;
import dev.fairtick.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fits whose simulated costs once went wrong, from quotes that are made here. */
@Slow
class AwkwardCostsTest {
    private static final String CALIBRATE = "calibrate --model best-quote --window 00:00-00:20 --input %s --output %s ";

    @TempDir
    private static Path folder;

    private static Path results;

    /** GAP is CLEAN with a stale price for its first second, and FLOOR is that at the lowest prices there are. */
    @BeforeAll
    static void fit() throws IOException {
        List<Quote> quotes = PlainQuotes.run(1200, 5);
        double lowest = quotes.stream().mapToDouble(Quote::bid).min().orElseThrow();
        List<String> lines = new ArrayList<>(List.of("timestamp,symbol,bid,ask,bid_size,ask_size"));
        for (Quote quote : quotes) {
            Map.of("CLEAN", 0.0, "GAP", quote.nanos() < 1_000_000_000 ? -15.0 : 0, "FLOOR", 0.01 - lowest)
                    .forEach((symbol, shift) -> lines.add(String.format(
                            Locale.ROOT,
                            "%s,%s,%.2f,%.2f,%s,%s",
                            Instant.parse("2024-03-01T00:00:00Z").plusNanos(quote.nanos()),
                            symbol,
                            quote.bid() + shift,
                            quote.ask() + shift,
                            quote.bidSize(),
                            quote.askSize())));
        }
        results = folder.resolve("results");
        Invocation.done(
                "ingest --input %s --output %s --zone UTC",
                Files.write(folder.resolve("q.csv"), lines), folder.resolve("lake"));
        Invocation.done(CALIBRATE, folder.resolve("lake"), results);
    }

    @Test
    void oddLotsOfOneMillisecondCostWhatOneOrderDoesAndGetItsWarning() {
        List<String[]> rows = Stream.of(1, 200, 1000)
                .map(slices -> liquidate(
                                results,
                                "CLEAN --quantities 20000 --horizon 1ms --slices " + slices,
                                "mean_cost_ticks, warnings")
                        .split(" ", 2))
                .toList();

        assertThat(rows).allSatisfy(row -> {
            assertThat(Double.parseDouble(row[0])).isCloseTo(Double.parseDouble(rows.get(0)[0]), withinPercentage(1));
            assertThat(row[1])
                    .contains("20,000 shares of CLEAN within a second")
                    .isEqualTo(rows.get(0)[1]);
        });
    }

    @Test
    void aPriceThatTheFitLeftOutIsNotTheOneThatBasisPointsAreOf() {
        assertThat(Stream.of("CLEAN", "GAP")
                        .map(symbol -> liquidate(
                                results, symbol + " --quantities 2000", "round(mean_cost_bps / mean_cost_ticks, 2)")))
                .containsExactly("2.0", "2.0");
    }

    @Test
    void theWarningOfHeavyTradingDoesNotTurnOnTheQueueUnit() {
        Path other = folder.resolve("other");
        Invocation.done(CALIBRATE + "--symbols CLEAN --set queue-unit=1000", folder.resolve("lake"), other);
        double[] percents = Stream.of(results, other)
                .mapToDouble(fits -> Double.parseDouble(liquidate(
                        fits,
                        "CLEAN --quantities 60000 --slices 600",
                        "regexp_extract(warnings, '(\\d+)% of all', 1)")))
                .toArray();

        assertThat(percents[0]).as("about 240 shares leave a side each second").isBetween(30.0, 55.0);
        assertThat(percents[1]).isCloseTo(percents[0], withinPercentage(15));
    }

    @Test
    void aStockAtTheLowestPriceIsSimulatedForDays() {
        Path lake = folder.resolve("floor");
        Invocation.done("simulate --results %s --symbols FLOOR --output %s --set simulation.days=20", results, lake);

        assertThat(DuckDb.run("select min(bid_price), count(distinct date) from '%s/*/*/*.parquet'", lake))
                .containsExactly("0.01 20");
    }

    @Test
    void scenariosOfALiquidationLeaveASimulationAlone() {
        List<List<String>> lakes = Stream.of("[]", "[0.2]")
                .map(scenarios -> {
                    Path lake = folder.resolve("days" + scenarios.length());
                    Invocation.done(
                            "simulate --results %s --symbols CLEAN,GAP --output %s --set %s",
                            results, lake, "liquidation.correlations=" + scenarios);
                    return DuckDb.run(
                            "select symbol, count(*), max(bid_price) from '%s/*/*/*.parquet' group by 1 order by 1",
                            lake);
                })
                .toList();

        assertThat(lakes.get(1)).isEqualTo(lakes.get(0));
    }

    @Test
    void aCurveOfFewPathsPassesThroughItsHeadline() {
        String headline = liquidate(results, "CLEAN --quantities 2000 --curves", "mean_cost");

        assertThat(DuckDb.run(
                        "select mean_cost from %s where curve = 'size' and quantities = '2000'",
                        DuckDb.table(folder.resolve("costs"), "liquidation_curves")))
                .containsExactly(headline);
    }

    @Test
    void aLimitOrderOnAFitWithoutTradesIsRefusedBeforeAnyWork() {
        Invocation.of(
                        "liquidate --results %s --output %s --symbols CLEAN --quantities 100 --strategies passive",
                        results, folder.resolve("never"))
                .assertRefused("a limit order needs trades", "--trades", "calibrate again");

        assertThat(folder.resolve("never")).doesNotExist();
    }

    private static String liquidate(Path fits, String flags, String columns) {
        Invocation.done(
                "liquidate --results %s --output %s --set paths=40 --strategies equal-slices --symbols " + flags,
                fits,
                folder.resolve("costs"));
        return DuckDb.run("select %s from %s", columns, DuckDb.table(folder.resolve("costs"), "liquidation"))
                .get(0);
    }
}
