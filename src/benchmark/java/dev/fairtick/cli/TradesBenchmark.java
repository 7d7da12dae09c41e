package dev.fairtick.cli;

import dev.fairtick.DuckDb;
import dev.fairtick.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What trades add to a night, what fitting no model saves, and how the time grows with the trades. It takes the nine
 * real stock-days of FAIRTICK_MARKET_DATA under several names each. Run by jobs/benchmark trades.
 */
public final class TradesBenchmark {
    private static final int NAMES = 10;

    private final Launcher launcher;
    private int runs;

    private TradesBenchmark(Path folder) {
        launcher = new Launcher(folder);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        TradesBenchmark benchmark = new TradesBenchmark(Path.of(arguments[0]));
        benchmark.copy("quotes", "quotes", 1);
        benchmark.copy("trades", "trades", 1);
        benchmark.copy("trades", "tenfold", 10);
        benchmark.run();
    }

    /** Each trade is split into so many, which keeps the day's volume. */
    private void copy(String from, String to, int parts) throws IOException {
        Path copies = Files.createDirectory(launcher.folder().resolve(to));
        String split = parts == 1 ? "" : ", size::double / " + parts + " as size";
        for (int name = 0; name < NAMES; name++) {
            DuckDb.run(
                    "copy (select t.* replace (symbol || %d as symbol%s)"
                            + " from (select *, unnest(range(%d)) as part from"
                            + " read_csv('%s/%s/*.csv.gz', all_varchar = true)) t)"
                            + " to '%s/%1$d.csv'",
                    name, split, parts, Markets.marketData().orElseThrow(), from, copies);
        }
    }

    private void run() throws IOException, InterruptedException {
        // Each figure with trades is taken between two without, so that a machine whose speed drifts favours neither.
        double ingestBare = ingest("bare", "--input quotes");
        double ingestBoth = ingest("both", "--input quotes --trades trades");
        ingestBare = (ingestBare + ingest("many", "--input quotes")) / 2;
        double signalBare = calibrate("bare", "signal");
        double signalBoth = calibrate("both", "signal");
        double none = calibrate("both", "none");
        signalBare = (signalBare + calibrate("bare", "signal")) / 2;
        String few = "best-quote --symbols AIG0,BAC0,IBM0";
        double booksBare = calibrate("bare", few);
        double booksBoth = calibrate("both", few);
        booksBare = (booksBare + calibrate("bare", few)) / 2;
        double once = ingest("alone", "--trades trades") + none;
        double tenfold = ingest("many", "--trades tenfold") + calibrate("many", "none");

        System.out.printf(
                "Trades add %.0f%% to ingest, %.0f%% to the signal model, and %.0f%% to both%n",
                added(ingestBoth, ingestBare),
                added(signalBoth, signalBare),
                added(ingestBoth + signalBoth, ingestBare + signalBare));
        System.out.printf("They add %.0f%% to the best-quote model%n", added(booksBoth, booksBare));
        System.out.printf("No model is %.1f times as fast as the signal model%n", signalBoth / none);
        System.out.printf("Ten times the trades take %.1f times as long to ingest and measure%n", tenfold / once);
    }

    private double ingest(String lake, String inputs) throws IOException, InterruptedException {
        return launcher.timed("fairtick ingest --zone America/New_York --output " + lake + " " + inputs);
    }

    private double calibrate(String lake, String model) throws IOException, InterruptedException {
        return launcher.timed(
                "fairtick calibrate --input " + lake + " --output results" + ++runs + " --model " + model);
    }

    private static double added(double with, double without) {
        return 100 * (with / without - 1);
    }
}
