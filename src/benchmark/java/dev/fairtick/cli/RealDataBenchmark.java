package dev.fairtick.cli;

import dev.fairtick.DuckDb;
import dev.fairtick.Markets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The tables of docs/validation.md on real data, which FAIRTICK_MARKET_DATA must name. Run by jobs/benchmark real. */
public final class RealDataBenchmark {
    /** Over the time of a lake's window: the mean best queue, and the mean spread in ticks. */
    private static final String BOOK = """
            select round(sum(held * (bid_size + ask_size) / 2) / sum(held), 1),
                   round(sum(held * (ask_price - bid_price) * 4) / sum(held), 2)
            from (select *, (lead(ts_ns) over (order by seq) - ts_ns) / 1e9 as held from '%s/*/*/*.parquet')
            where hour(make_timestamp_ns(ts_ns)) = 23 and bid_price < ask_price""";

    private RealDataBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Launcher launcher = new Launcher(Path.of(arguments[0]));
        Path data = Markets.marketData().orElseThrow();
        quotes(launcher, data);
        orderFlow(launcher, data);
    }

    private static void quotes(Launcher launcher, Path data) throws IOException, InterruptedException {
        Path results = launcher.folder().resolve("results");
        launcher.done("fairtick ingest --output quotes --zone America/New_York --input " + data.resolve("quotes")
                + " --trades " + data.resolve("trades"));
        double plain = launcher.timed("fairtick calibrate --input quotes --output plain");
        double priced = launcher.timed("fairtick calibrate --input quotes --output results --set"
                + " efficient-prices.clock=1 --set efficient-prices.coefficients=previous-day");
        System.out.printf("With prices it takes %.2f times as long%n", priced / plain);
        print(
                "Gains over constant and signals, in and out of sample; KS distance; volatility ratio; status",
                """
                select symbol, date, round(gain_over_constant), round(gain_over_signals),
                       round(out_of_sample_gain_over_constant), round(out_of_sample_gain_over_signals),
                       round(ks_distance, 2), round(volatility_ratio, 1), status
                from %s d join %s f using (symbol, date) order by all""",
                DuckDb.table(results, "diagnostics"),
                DuckDb.table(results, "fits"));
        print(
                "Robust over plain standard errors",
                "select term, round(min(robust_std_error / std_error), 1),"
                        + " round(max(robust_std_error / std_error), 1) from %s group by 1 order by 1",
                DuckDb.table(results, "coefficients"));
        print(
                "Correlations: the estimate, its plain and robust error, and the realised one",
                "select symbol_1, symbol_2, date,"
                        + " round(columns('^(estimate|std_error|robust_std_error|realised)$'), 2) from %s order by all",
                DuckDb.table(results, "correlations"));
        withNoModel(launcher);
        for (int horizon : List.of(1, 10, 60)) {
            launcher.done("fairtick calibrate --input quotes --output results --set"
                    + " efficient-prices.clock=1 --set efficient-prices.horizon="
                    + horizon);
            print(
                    "Percent gained " + horizon
                            + " s ahead, over the mid and the imbalance; of log loss, over a coin and the imbalance",
                    "select symbol, date, round(100 * columns('fair_price|up_probability'), 1)"
                            + " from %s where forecast_days > 0 order by all",
                    DuckDb.table(results, "diagnostics"));
        }
        print(
                "The mean probability in each tenth, the share that moved up, and the instants",
                "select round(weighted_avg(probability, instants), 2), round(weighted_avg(frequency, instants),"
                        + " 2), sum(instants) from %s group by floor(10 * probability) order by 1",
                DuckDb.table(results, "up_calibration"));
    }

    private static void withNoModel(Launcher launcher) throws IOException, InterruptedException {
        String calibrate = "fairtick calibrate --input quotes --model none --set ";
        launcher.done(calibrate + "efficient-prices.clock=1 --output whole");
        launcher.done(calibrate + "session=10:00-15:00 --output midday");
        Path whole = launcher.folder().resolve("whole");
        print(
                "Percent gained 10 s ahead with no model",
                "select symbol, date, round(100 * fair_price_gain_over_mid, 1) from %s"
                        + " where forecast_days > 0 order by all",
                DuckDb.table(whole, "diagnostics"));
        print(
                "Millions of shares and percent joined; from 10:00 to 15:00, lambda in"
                        + " ticks for 1,000 shares, and its error",
                """
                select symbol, date, round(a.volume / 1e6, 2), round(100 * a.joined_share),
                    round(1000 * b.kyle_lambda, 4), round(1000 * b.kyle_lambda_std_error, 4)
                from %s a join %s b using (symbol, date) order by all""",
                DuckDb.table(whole, "liquidity"),
                DuckDb.table(launcher.folder().resolve("midday"), "liquidity"));
    }

    private static void orderFlow(Launcher launcher, Path data) throws IOException, InterruptedException {
        String calibrate =
                "fairtick calibrate --model queue-reactive --window 23:00-24:00 --input %s --output %1$s-results";
        launcher.done("fairtick ingest --output real --zone UTC --input "
                + data.resolve("databento/ESH4_2023-12-25_mbo_rawint.csv.gz"));
        System.out.print(launcher.done(calibrate.formatted("real")).out());
        launcher.done(
                "fairtick simulate --results real-results --output simulated --set zone=UTC --set window=23:00-24:00");
        launcher.done(calibrate.formatted("simulated"));
        for (String name : List.of("real", "simulated")) {
            Path fit = launcher.folder().resolve(name + "-results");
            print(
                    "ESH4, " + name + ": mean best queue and spread",
                    BOOK,
                    launcher.folder().resolve(name));
            print(
                    "Realised volatility, events",
                    "select round(realised_volatility, 2), events from %s",
                    DuckDb.table(fit, "fits"));
            print(
                    "Events a second of each side",
                    "select event, round(exp(estimate), 3) from %s where baseline = 'constant' and term = 'intercept'",
                    DuckDb.table(fit, "baselines"));
            print(
                    "Mean sizes",
                    "select law, event, round(sum(value * probability), 1) from %s group by all order by all",
                    DuckDb.table(fit, "laws"));
        }
    }

    private static void print(String heading, String query, Object... arguments) {
        System.out.println(heading);
        DuckDb.run(query, arguments).forEach(row -> System.out.println("  " + row));
    }
}
