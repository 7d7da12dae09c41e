package dev.fairtick.cli;

import dev.fairtick.DuckDb;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One night of 500 stocks and all their pairs, in two executors of 2 GB. Run by jobs/benchmark universe. */
public final class UniverseBenchmark {
    private static final int STOCKS = 500;
    private static final String SIMULATE = "fairtick simulate --config ROOT/conf/models/two-stocks.conf --output lake"
            + " --set simulation.days=1 --set simulation.correlation=0.5 --set simulation.stocks=[{symbol=S,copies="
            + STOCKS + ",tick-size=0.01,price=100,"
            + "coefficients{intercept=-2.5,efficient=-0.8,imbalance=-3,volatility=1.3}}]";
    private static final String CALIBRATE = "submit --master local-cluster[2,1,2048] --executor-memory 2g --"
            + " calibrate --input lake --output results";

    private UniverseBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Launcher launcher = new Launcher(Path.of(arguments[0]));
        launcher.done(SIMULATE);
        String basket = IntStream.rangeClosed(1, STOCKS).mapToObj(n -> "S" + n).collect(Collectors.joining(","));

        double own = launcher.timed(CALIBRATE);
        // The fits are up to date now, so this run reads and smooths each stock again, and fits only the pairs.
        double pairs = launcher.timed(CALIBRATE + " --basket " + basket);

        System.out.printf(
                "The pairs take %.2f times as long as the own fits; the night, %.0f s%n", pairs / own, own + pairs);
        DuckDb.run(
                        "select count(*), round(sum(seconds_taken)), round(avg(unadjusted), 3), round(stddev(unadjusted), 3),"
                                + " round(avg(std_error), 3), round(max(abs(adjustment)), 3) from %s",
                        DuckDb.table(launcher.folder().resolve("results"), "correlations"))
                .forEach(row ->
                        System.out.println("Pairs, their seconds, mean, sd, mean error, largest adjustment: " + row));
    }
}
