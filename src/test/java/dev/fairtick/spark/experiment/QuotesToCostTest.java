package dev.fairtick.spark.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.DuckDb;
import dev.fairtick.PlainQuotes;
import dev.fairtick.Texts;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Quote;
import dev.fairtick.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The best-quote model through the commands: from a file of quotes to a fit, its simulation, and a cost. */
class QuotesToCostTest {
    private static final String WINDOW = "00:00-00:40";

    /** The facts of a lake, from their definitions. Times are seconds into the window, and prices are in ticks. */
    private static final String FACTS = """
            with book as (
              select *, (ts_ns - min(ts_ns) over ()) / 1e9 as t, round(50 * (bid_price + ask_price), 1) as mid,
                (lead(ts_ns) over w - ts_ns) / 1e9 as held, round(50 * lag(bid_price + ask_price) over w, 1) as before,
                ((bid_price, bid_size) <> (lag(bid_price) over w, lag(bid_size) over w))::int
                  + ((ask_price, ask_size) <> (lag(ask_price) over w, lag(ask_size) over w))::int as changes
              from '%s/symbol=A/*/*.parquet' window w as (order by seq)),
            seconds as (
              select s, mid, (bid_size - ask_size) / (bid_size + ask_size) as imbalance
              from range(2400) r(s) asof join book on s::double >= t),
            moves as (
              select h, b.mid - a.mid as move, a.imbalance
              from seconds a, unnest([1, 10, 120]) u(h), seconds b where b.s = a.s + h)
            select 'events', sum(changes) filter (seq > 0) / 2400 from book
            union all select 'queue', sum(held * (bid_size + ask_size) / 2) / 2400 from book
            union all select 'spread', sum(held * 100 * (ask_price - bid_price)) / 2400 from book
            union all select 'volatility_' || h, sqrt(avg(move * move) / h) from moves group by h
            union all select 'imbalance_10', regr_slope(move, imbalance) from moves where h = 10
            union all select 'response_10', avg(if(a.event_side = 'ask', 1, -1) * (b.mid - a.before))
              from book a asof join book b on a.t + 10 >= b.t where a.event_type = 'market' and a.t < 2390""";

    @TempDir
    private static Path folder;

    private static Path results;

    /** A has order flow, and B only quotes. */
    @BeforeAll
    static void fit() throws IOException {
        results = folder.resolve("results");
        Path files = Files.createDirectory(folder.resolve("files"));
        for (String symbol : List.of("A", "B")) {
            boolean flow = symbol.equals("A");
            List<String> lines = new ArrayList<>(List.of("timestamp,symbol,bid,ask,bid_size,ask_size"
                    + (flow ? ",event_type,event_side,event_price,event_size" : "")));
            for (Quote quote : PlainQuotes.run(2400, symbol.hashCode())) {
                OrderEvent event = OrderEvent.in(quote.columns());
                String order = event == null
                        ? ",,,,"
                        : "," + event.kind().label() + "," + event.side().label() + "," + event.price() + ","
                                + event.size();
                lines.add(Instant.parse("2024-02-29T15:00:00Z").plusNanos(quote.nanos()) + "," + symbol + ","
                        + quote.bid() + "," + quote.ask() + "," + quote.bidSize() + "," + quote.askSize()
                        + (flow ? order : ""));
            }
            Files.write(files.resolve(symbol + ".csv"), lines);
        }
        Invocation.done("ingest --input %s --output %s --zone Asia/Tokyo", files, folder.resolve("lake"));
        Invocation.done(
                "calibrate --model best-quote --window %s --input %s --output %s",
                WINDOW, folder.resolve("lake"), results);
    }

    @Test
    void aSimulatedLakeKeepsTheFitsClockAndHasTheFactsThatSqlFindsInIt() {
        Path lake = folder.resolve("simulated");
        Path again = folder.resolve("again");
        Invocation.done(
                "simulate --results %s --output %s --efficient-price --set simulation.correlation=0.8", results, lake);
        Invocation.done("calibrate --model best-quote --window %s --input %s --output %s", WINDOW, lake, again);

        assertThat(DuckDb.run("""
                        select symbol, make_timestamp_ns(min(ts_ns))::text, (max(ts_ns) - min(ts_ns)) // 1000000000,
                          count(event_type) > 0, corr(efficient_price, bid_price) > 0.9
                        from read_parquet('%s/*/*/*.parquet', union_by_name = true) group by 1 order by 1""", lake))
                .containsExactly("A 2024-01-01 15:00:00 2400 true true", "B 2024-01-01 15:00:00 2400 false true");
        assertThat(DuckDb.run(
                        "select fact from (" + FACTS + ") q(fact, found) join %s using (fact)"
                                + " where symbol = 'A' and abs(found / real - 1) < 1e-6",
                        lake,
                        DuckDb.table(again, "market_facts")))
                .hasSize(8);
        assertThat(Invocation.done(
                                "sql --results %s --format csv %s",
                                again,
                                "select distinct p.estimate / c.estimate from coefficients_in_price_units p"
                                        + " join coefficients c using (symbol, event, term) where term = 'spread'")
                        .out()
                        .lines()
                        .skip(1)
                        .map(Double::valueOf))
                .as("the term of a logarithm has no unit")
                .containsExactly(1.0);
        assertThat(query(again, "count(*)", "market_facts", "symbol = 'B'")).containsExactly("7");
        assertThat(query(again, "status, distance < 1.15, time_zone, fit_window", "fits", "true"))
                .containsOnly("ok true Asia/Tokyo " + WINDOW);
        assertThat(query(again, "abs(estimate - 0.8) < 4 * std_error, std_error < 0.06", "correlations", "true"))
                .containsExactly("true true");
    }

    @Test
    void aCostSaysWhatWasTradedAndItsIntervalHasTheFitsError() {
        Path costs = folder.resolve("costs");
        String liquidate = "liquidate --results %s --output %s --set paths=200 --set liquidation.horizon=60"
                + " --set liquidation.slices=4 ";
        Invocation first =
                Invocation.done(liquidate + "--quantities 1000,600 --sides buy,sell --curves", results, costs);

        assertThat(first.out())
                .startsWith("Buying 1,000 A (")
                .contains(
                        "and selling 600 B for 1 minute costs about",
                        "leaves out lasting impact in B",
                        "on the best-quote fit of 2024-03-01");
        assertThat(query(
                        costs,
                        "distinct abs(spread_bps + book_bps + lasting_bps + fee_bps - mean_cost_bps) < 1e-9,"
                                + " round(mean_cost_value / mean_cost), warnings like '%B leaves out"
                                + " lasting impact%--daily-volume%'",
                        "liquidation",
                        "true"))
                .containsExactly("true 1600.0 true");
        assertThat(query(costs, """
                        distinct model, symbols, sides, quantities, horizon, fit_date,
                        round(mean_cost_ticks / mean_cost),
                        round(mean_cost_bps / mean_cost), fit_std_error > 0,
                        mean_cost_high - mean_cost > 1.96 * mean_cost_std_error""", "liquidation", "true"))
                .containsExactly("best-quote A,B buy,sell 1000,600 60.0 2024-03-01 100.0 200.0 true true");
        assertThat(query(costs, "symbol, round(sum(shares))", "liquidation_schedule", "true group by symbol, strategy"))
                .containsExactly("A 1000.0", "A 1000.0", "A 1000.0", "B 600.0", "B 600.0", "B 600.0");
        assertThat(query(
                        costs,
                        "arg_min(quantities, mean_cost), arg_max(quantities, mean_cost)",
                        "liquidation_curves",
                        "strategy = 'equal-slices'"))
                .containsExactly("250,150 4000,2400");
        assertThat(query(
                        costs,
                        "corr(risk_aversion, sd_cost) < 0, corr(risk_aversion, mean_cost) > 0",
                        "liquidation_curves",
                        "curve = 'frontier'"))
                .containsExactly("true true");

        Invocation named = Invocation.done(
                liquidate + "--symbols A --quantities 20000 --experiment big --set lasting-impact.model=none",
                results,
                costs);
        Invocation other = Invocation.done(liquidate + "--symbols B --quantities 100", results, costs);

        assertThat(named.out()).doesNotContain("--slices");
        assertThat(Invocation.done(
                                "liquidate --results %s --output %s --symbols A --quantities 20000 --set"
                                        + " paths=20 --strategies equal-slices",
                                results, folder.resolve("advice"))
                        .out())
                .contains("as 20 slices are few for this size: try --slices 60");
        assertThat(named.err())
                .contains("times the depth that the fit saw", "of all that left a side")
                .doesNotContain("replaces");
        assertThat(other.err()).contains("replaces the experiment default, which was of buy 1000 A and sell 600 B");
        assertThat(query(
                        costs,
                        "experiment, quantities, warnings like '%depth%'",
                        "liquidation",
                        "strategy = 'equal-slices'"))
                .containsExactly("big 20000 true", "default 100 false");
        assertThat(query(costs, "count(*)", "liquidation_curves", "true")).containsExactly("0");
    }

    @Test
    void aCostThatRestsOnAWrongFactSaysSoWithTheCommandThatChecksIt() throws IOException {
        Path doctored = folder.resolve("doctored");
        FileUtils.copyDirectory(results.toFile(), doctored.toFile());
        DuckDb.run(
                "copy (select * replace (if(fact = 'markout', simulated - 0.5, simulated) as real) from"
                        + " read_parquet('%s/%s', hive_partitioning = false)) to '%s/%2$s'",
                results, "market_facts/model=best-quote/date=2024-03-01/part.parquet", doctored);
        Invocation run = Invocation.done(
                "liquidate --results %s --output %s --symbols A --quantities 300 --horizon 1m --slices 3"
                        + " --strategies equal-slices,reactive,passive --set paths=100 --set latency=1ms",
                doctored, doctored);
        Invocation check = Invocation.done(
                Texts.found("jobs/fairtick (backtest .*)", run.out()).get(0));

        assertThat(query(
                        doctored,
                        "strategy, regexp_extract(warnings, 'rests on \\w+'),"
                                + " passive_share > 0, extra_cost_high > extra_cost",
                        "liquidation",
                        "true"))
                .containsExactly(
                        "equal-slices null false false",
                        "passive rests on markout true true",
                        "reactive null false true");
        assertThat(check.out()).contains("Replayed 80 orders to buy or sell 300 A", "simulated ticks");
        assertThat(query(
                        results,
                        "fact, abs(simulated - real) < if(fact = 'markout', 0.25, 0.08)",
                        "market_facts",
                        "fact in ('fill_rate', 'markout')"))
                .containsExactly("fill_rate true", "markout true");
    }

    @Test
    void lastingImpactIsOnByDefaultAndEachOfItsSettingsHasItsEffect() {
        Path costs = folder.resolve("lasting");
        Map<String, String> runs = Map.of(
                "usual",
                "",
                "none",
                "--set lasting-impact.model=none",
                "paper",
                "--set permanent-impact.A.A=1e-9",
                "low",
                "--set lasting-impact.coefficient=0.35",
                "brief",
                "--set lasting-impact.decay=10",
                "thin",
                "--daily-volume 30000",
                "kyle",
                "--set lasting-impact.model=kyle",
                "placed",
                "--set simulation.start=00:05");
        runs.forEach((name, flags) -> Invocation.done(
                "liquidate --results %s --output %s --symbols A --quantities 3000 --horizon 100"
                        + " --strategies equal-slices --set paths=20 --experiment %s "
                        + flags,
                results,
                costs,
                name));
        Function<String, Map<String, Double>> column =
                name -> query(costs, "experiment, " + name, "liquidation", "true").stream()
                        .collect(Collectors.toMap(row -> row.split(" ")[0], row -> Double.valueOf(row.split(" ")[1])));
        Map<String, Double> lasting = column.apply("lasting_bps");
        Map<String, Double> total = column.apply("mean_cost_bps");

        assertThat(List.of(lasting.get("none"), lasting.get("paper"))).containsOnly(0.0);
        assertThat(lasting.get("usual"))
                .isGreaterThan(lasting.get("brief"))
                .isLessThan(lasting.get("thin"))
                .isLessThan(lasting.get("kyle"));
        assertThat(total.get("usual") - total.get("none")).isCloseTo(lasting.get("usual"), withinPercentage(1));
        assertThat(column.apply("low_impact_bps").get("usual")).isCloseTo(total.get("low"), withinPercentage(1));
        assertThat(query(
                        costs,
                        "experiment, start_time",
                        "liquidation",
                        "start_time is not null or warnings like '%linear law%'"))
                .containsExactly("kyle null", "placed 00:05");
        String liquidate = "liquidate --results %s --output %s --set paths=20 --horizon 60 ";
        assertThat(Invocation.done(liquidate + "--symbols B --quantities 0.5% --daily-volume 1e5", results, costs)
                        .out())
                .startsWith("Buying 500 B (0.5% of a day)")
                .contains("volume 100,000 (given)", "0.7 (literature)", "(1 day of data", "(assumed)");
        Invocation.of(liquidate + "--symbols B --quantities 1%", results, costs)
                .assertRefused("1% of B", "--daily-volume");
        Invocation.of(liquidate + "--symbols A --quantities 5 --start 00:44:30", results, costs)
                .assertRefused("session of A");
        Invocation.of(liquidate + "--quantities 5,5 --set lasting-impact.model=kyle", results, costs)
                .assertRefused("no basket", "with their trades");
    }

    @Test
    void impactDecaysAndEachRefusalNamesItsCure() {
        Path output = folder.resolve("impact");
        Invocation.done(
                "impact --results %s --output %s --sizes 2000 --set paths=200 --set impact.horizon=60",
                results, output);

        assertThat(query(
                        output,
                        "side, fit_date, mean_impact > 2, half_life < 30",
                        "impact",
                        "time = 0 and symbol = 'A'"))
                .containsExactly("buy 2024-03-01 true true");
        assertThat(query(
                        output,
                        "symbol, mean_impact = lasting_impact, low_impact < high_impact",
                        "impact",
                        "time = 60"))
                .containsExactly("A true true", "B true false");
        String impact = "impact --results %s --output %s ";
        Invocation.of(impact + "--model signal", results, output).assertRefused("calibrate --model best-quote");
        Invocation.of(impact + "--date 2024-03-04", results, output).assertRefused("calibrate --model best-quote");
        Invocation.of(impact + "--model queue-reactive", results, output).assertRefused("no queue-reactive fit");
        Invocation.of("impact --output %s", output).assertRefused("calibrate --model best-quote", "--results");
        Invocation.of(
                        "calibrate --model queue-reactive --symbols B --input %s --output %s",
                        folder.resolve("lake"), output)
                .assertRefused("--model best-quote");
    }

    private static List<String> query(Path tables, String columns, String table, String condition) {
        return DuckDb.run("select %s from %s where %s order by all", columns, DuckDb.table(tables, table), condition);
    }
}
