package dev.fairtick.cli;

import dev.fairtick.DuckDb;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * How a calibration grows with its stock-days, and how it meets one that is far busier. Run by jobs/benchmark nightly.
 */
public final class NightlyBenchmark {
    private static final String WINDOW = " --set window=10:00-10:30 ";
    private static final String SIMULATE = "fairtick simulate --config ROOT/conf/models/two-stocks.conf" + WINDOW;
    private static final String STOCK = "--set simulation.stocks=[{symbol=%s,copies=%d,tick-size=0.01,price=100,"
            + "coefficients{intercept=%s,efficient=-0.8,imbalance=-3,volatility=1.3}}] ";

    private NightlyBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Launcher launcher =
                new Launcher(Path.of(arguments[0]), Launcher.ROOT, Map.of("FAIRTICK_JAVA_OPTIONS", "-Xmx1g"));
        System.out.println("Half-hour days of two stocks, in a heap of 1 GB");
        double[] seconds = new double[2];
        for (int n = 0; n < 2; n++) {
            launcher.done(SIMULATE + "--output lake-" + n + " --set simulation.days=" + (n == 0 ? 10 : 100));
            seconds[n] = calibrate(launcher, "--input lake-" + n + " --output results-" + n);
        }
        System.out.printf("  200 take %.1f times as long as 20%n", seconds[1] / seconds[0]);
        calibrate(launcher, "--input lake-1 --output results-1");
        calibrate(launcher, "--input lake-1 --output results-1 --date latest --force");

        System.out.println("Five days of 20 stocks, and on the last a stock with over 50 times the quotes and events");
        launcher.done(SIMULATE + STOCK.formatted("S", 20, "-2.5") + "--output skewed --set simulation.days=5");
        launcher.done(SIMULATE + STOCK.formatted("Z", 1, "2.9") + "--output skewed --set simulation.start=2024-01-08"
                + " --set simulation.days=1 --set simulation.signal-rate=100");
        double whole = calibrate(launcher, "--input skewed --output results-skewed");
        String fits = DuckDb.table(launcher.folder().resolve("results-skewed"), "fits");
        DuckDb.run(
                        "select symbol = 'Z', round(avg(rows_read)), round(avg(events)),"
                                + " round(sum(seconds_taken), 1) from %s group by 1 order by 1",
                        fits)
                .forEach(row -> System.out.println("  the busy one, rows, events, seconds of fitting: " + row));
        double fitting = Double.parseDouble(
                DuckDb.run("select sum(seconds_taken) from %s", fits).get(0));
        System.out.printf(
                "  the own fits alone fill %.0f%% of the cores' time%n",
                100 * fitting / (whole * Runtime.getRuntime().availableProcessors()));
    }

    /** Prints the summary, and returns the seconds that it gives. */
    private static double calibrate(Launcher launcher, String flags) throws IOException, InterruptedException {
        String out = launcher.done("fairtick calibrate" + WINDOW + flags).out();
        System.out.println("  " + out.replace('\n', ' '));
        return Double.parseDouble(out.replaceFirst("(?s).*Done in (\\S+) s.*", "$1"));
    }
}
