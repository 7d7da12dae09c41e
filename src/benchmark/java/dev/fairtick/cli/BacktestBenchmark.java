package dev.fairtick.cli;

import dev.fairtick.DuckDb;
import dev.fairtick.Markets;
import dev.fairtick.book.Side;
import dev.fairtick.book.Window;
import dev.fairtick.cli.command.Sessions;
import dev.fairtick.execution.backtest.Backtest;
import dev.fairtick.execution.backtest.OrderTally;
import dev.fairtick.execution.day.Quantity;
import dev.fairtick.execution.day.UsualDay;
import dev.fairtick.execution.impact.ImpactOptions;
import dev.fairtick.execution.strategy.Entrant;
import dev.fairtick.execution.venue.RecordedDay;
import dev.fairtick.execution.venue.Stays;
import dev.fairtick.execution.venue.Terms;
import dev.fairtick.lake.Lakes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * Simulated against replayed costs on the real stocks of FAIRTICK_MARKET_DATA, the replay's speed beside hftbacktest's
 * under the Python of FAIRTICK_PYTHON, a backtest's memory, and the simulator beside that of FAIRTICK_OTHER_BUILD. Run
 * by jobs/benchmark backtest.
 */
public final class BacktestBenchmark {
    private static final String STRATEGIES = "equal-slices,almgren-chriss,reactive,passive,vwap,pov";
    private static final LocalDate DAY = LocalDate.parse("2013-10-08");
    private static final int ROUNDS = 31;

    /** The replays before those that are timed. Java compiles as it runs, and hftbacktest is compiled beforehand. */
    private static final int WARM_UP = 150;

    private static final String IMPACT_ERRORS = """
            select time, round(1e3 * std_error, 1), round(1e3 * fit_std_error, 1)
            from %s where time in (1, 10, 60, 240) order by 1""";

    private static final String COST_ERRORS = """
            select strategy, round(1e5 * columns('^(mean_cost|extra_cost|fit)_std_error'), 1)
            from %s where coalesce(correlation, 0) = 0 and (fit_date is null) = %s order by 1""";

    private final Launcher launcher;
    private final Path data = Markets.marketData().orElseThrow();

    private BacktestBenchmark(Path folder) {
        launcher = new Launcher(folder);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        BacktestBenchmark benchmark = new BacktestBenchmark(Path.of(arguments[0]));
        benchmark.costs();
        benchmark.speed();
        benchmark.simulator();
        benchmark.memory();
        Sessions.stop();
    }

    /** Each order is about 2% of its stock's volume in such a time. */
    private void costs() throws IOException, InterruptedException {
        launcher.done("fairtick ingest --zone America/New_York --output lake --input " + data.resolve("quotes")
                + " --trades " + data.resolve("trades"));
        launcher.done("fairtick calibrate --input lake --output results --model best-quote");
        System.out.println(
                launcher.done("fairtick backtest --input lake --output results --results results --date " + DAY
                                + " --symbols AIG,BAC,IBM --quantities 2000,20000,1000 --sides both --horizon"
                                + " 5m --slices 10 --set backtest.interval=1m --set lasting-impact.model=none"
                                + " --strategies "
                                + STRATEGIES)
                        .out());
        DuckDb.run(
                        "select symbol, date, fact, round(real, 2), round(simulated, 2) from %s where"
                                + " fact in ('fill_rate', 'markout') order by all",
                        DuckDb.table(launcher.folder().resolve("results"), "market_facts"))
                .forEach(System.out::println);
    }

    /** Both programs have the day in memory and have warmed up. Each minute, a share rests on each side. */
    private void speed() throws IOException, InterruptedException {
        RecordedDay day = Lakes.recorded(launcher.folder().resolve("lake"), "AIG", DAY);
        double[] seconds = Stream.of(Stays.class.getName(), "passive")
                .mapToDouble(name -> replay(day, name))
                .toArray();
        Process python = new ProcessBuilder(
                        Objects.requireNonNull(System.getenv("FAIRTICK_PYTHON"), "set FAIRTICK_PYTHON"),
                        "src/test/optional/hft_replay.py",
                        data.toString(),
                        "AIG",
                        DAY.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        double theirs = Double.parseDouble(new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        python.waitFor();
        System.out.printf(
                "600 resting orders take %.1f ms, and %.1f in hftbacktest: %.1f times as"
                        + " fast. Those of passive take %.1f ms%n",
                1e3 * seconds[0], 1e3 * theirs, theirs / seconds[0], 1e3 * seconds[1]);
    }

    private static double replay(RecordedDay recorded, String strategy) {
        Backtest backtest = new Backtest(
                Window.parse("10:00-15:00"),
                60,
                60,
                1,
                Terms.FREE,
                ImpactOptions.NONE,
                List.of(Entrant.named(strategy, 0, 0)));
        Backtest.Day day =
                new Backtest.Day(recorded, DAY, ZoneId.of("America/New_York"), UsualDay.UNKNOWN, instant -> Double.NaN);
        double[] seconds = new double[WARM_UP + ROUNDS];
        for (int round = 0; round < seconds.length; round++) {
            long start = System.nanoTime();
            try {
                backtest.run(
                        day,
                        new Backtest.Ticket(new Quantity(1, false), List.of(Side.ASK, Side.BID)),
                        new OrderTally()::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            seconds[round] = (System.nanoTime() - start) / 1e9;
        }
        return StatUtils.percentile(seconds, WARM_UP, ROUNDS, 50);
    }

    /** The other build fits the day, since an older one cannot read a newer format. */
    private void simulator() throws IOException, InterruptedException {
        Launcher other = new Launcher(
                launcher.folder(),
                Path.of(Objects.requireNonNull(System.getenv("FAIRTICK_OTHER_BUILD"), "set FAIRTICK_OTHER_BUILD")),
                Map.of());
        other.done("fairtick ingest --zone America/New_York --output old --input "
                + data.resolve("quotes/AIG_" + DAY + ".csv.gz"));
        other.done("fairtick calibrate --input old --output fit --model best-quote");
        for (String command : List.of(
                "liquidate --results fit --quantities 20000 --sides sell --set paths=4000",
                "liquidate --config ROOT/conf/experiments/liquidation.conf --set paths=1500 --set"
                        + " liquidation.strategies=equal-slices,almgren-chriss,reactive",
                "impact --results fit --sizes 1000 --set paths=20000")) {
            double[] seconds = new double[2];
            for (int turn : List.of(0, 1, 1, 0)) {
                long start = System.nanoTime();
                (turn == 0 ? launcher : other).done("fairtick " + command + " --output costs" + turn);
                seconds[turn] += (System.nanoTime() - start) / 2e9;
            }
            System.out.printf(
                    "%s: %.1f s, and %.1f in the other build. Errors in thousandths of a tick, ours first:%n",
                    command, seconds[0], seconds[1]);
            for (int turn = 0; turn < 2; turn++) {
                Path costs = launcher.folder().resolve("costs" + turn);
                System.out.println("  "
                        + (command.startsWith("impact")
                                ? DuckDb.run(IMPACT_ERRORS, DuckDb.table(costs, "impact"))
                                : DuckDb.run(
                                        COST_ERRORS, DuckDb.table(costs, "liquidation"), command.contains("config"))));
            }
        }
    }

    /** The driver and the tasks share this JVM, whose live heap is taken each second. */
    private void memory() throws InterruptedException {
        Path lake = launcher.folder().resolve("days");
        Invocation.done("simulate --config conf/models/tutorial.conf --set simulation.days=200 --output %s", lake);
        for (String flags :
                List.of("--to 2024-01-29", "--to 2024-12-31", "--to 2024-01-29 --set backtest.interval=1")) {
            Thread run = new Thread(() -> System.out.println(Invocation.done(
                            "backtest --input %s --output %s --window 10:00-11:00 --quantities 300 --sides"
                                    + " both --horizon 10 --slices 2 --strategies passive "
                                    + flags,
                            lake,
                            launcher.folder().resolve("many"))
                    .out()
                    .lines()
                    .findFirst()
                    .orElseThrow()));
            long most = 0;
            for (run.start(); run.isAlive(); run.join(1000)) {
                System.gc();
                most = Math.max(
                        most,
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            }
            System.out.printf("  at most %d MB of live heap%n", most >> 20);
        }
    }
}
