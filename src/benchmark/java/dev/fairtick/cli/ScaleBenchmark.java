package dev.fairtick.cli;

import dev.fairtick.DuckDb;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How whole jobs grow with quotes and stocks, through the launcher. Run by jobs/benchmark scale. */
public final class ScaleBenchmark {
    private static final String STOCK = "simulation.stocks=[{symbol=S,copies=%d,tick-size=0.01,price=100,"
            + "coefficients{intercept=-2.5,efficient=-0.8,imbalance=-3,volatility=1.3}}]";

    private static final String SIMULATE =
            "fairtick simulate --config ROOT/conf/models/two-stocks.conf --set simulation.days=1 --set ";
    private static final String SMALL_EXECUTOR = "submit --master local-cluster[1,1,1024] --executor-memory 1g -- ";
    private static final int BASKET = 30;

    private ScaleBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Launcher launcher = new Launcher(Path.of(arguments[0]));
        System.out.println("One stock-day in an executor of 1 GB: rows, status, seconds to read and fit");
        for (String rate : List.of("5", "55", "556")) {
            launcher.done(
                    SIMULATE + STOCK.formatted(1) + " --set simulation.signal-rate=" + rate + " --output lake-" + rate);
            launcher.done(SMALL_EXECUTOR + "calibrate --input lake-" + rate + " --output results-" + rate);
            print("select rows_read, status, round(seconds_taken, 1) from %s", launcher, "results-" + rate, "fits");
        }

        String symbols = IntStream.rangeClosed(1, BASKET).mapToObj(n -> "S" + n).collect(Collectors.joining(","));
        launcher.done(SIMULATE + STOCK.formatted(BASKET) + " --set simulation.correlation=0.5 --output lake");
        System.out.println("A basket of " + BASKET + ", on one core: "
                + launcher.done("fairtick calibrate --master local[1] --input lake --output results --basket "
                                + symbols)
                        .out()
                        .replace('\n', ' '));
        System.out.println("Own fits and their seconds; then correlations, their seconds and their mean");
        print("select count(*), round(sum(seconds_taken), 1) from %s", launcher, "results", "fits");
        print(
                "select count(*), round(sum(seconds_taken), 1), round(avg(estimate), 3) from %s",
                launcher, "results", "correlations");
    }

    private static void print(String query, Launcher launcher, String results, String table) {
        DuckDb.run(query, DuckDb.table(launcher.folder().resolve(results), table))
                .forEach(row -> System.out.println("  " + row));
    }
}
