package dev.fairtick.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * How a calibration's time and the driver's memory grow with a desk's symbols and days. Run by jobs/benchmark history.
 */
public final class HistoryBenchmark {
    private static final int DAYS = 20;
    private static final int ORIGINALS = 10;
    private static final List<Integer> SYMBOLS = List.of(500, 5000);

    /** The live heap is measured when so many days have been published. */
    private static final List<Integer> MEASURED_DAYS = List.of(6, 9, 12, 15, 18);

    /** Half a minute with some dozens of price moves, which is about the least that gets a fit. */
    private static final String WINDOW = " --set window=10:00-10:00:30 ";

    /** Searches stop early with the estimates that they have, so that the job's own overhead is most of the time. */
    private static final String BUDGET = "--set fit.budget=0.0005 ";

    private HistoryBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        Launcher launcher = new Launcher(folder, Launcher.ROOT, Map.of("FAIRTICK_JAVA_OPTIONS", "-Xmx1g"));
        launcher.done("fairtick simulate --config ROOT/conf/models/two-stocks.conf --output originals" + WINDOW
                + "--set simulation.days=" + DAYS + " --set simulation.stocks=[{symbol=S,copies=" + ORIGINALS
                + ",tick-size=0.01,price=100,"
                + "coefficients{intercept=-1,efficient=-0.8,imbalance=-1,volatility=1.3}}]");

        System.out.println(DAYS + " days of tiny stock-days, with the driver and the executors in one heap of 1 GB");
        List<Double> seconds = new ArrayList<>();
        for (int symbols : SYMBOLS) {
            linkCopies(folder.resolve("originals"), folder.resolve("lake-" + symbols), symbols);
            seconds.add(calibrate(launcher, symbols));
        }
        System.out.printf(
                "%d symbols take %.1f times as long as %d%n",
                SYMBOLS.get(1), seconds.get(1) / seconds.get(0), SYMBOLS.get(0));
    }

    private static double calibrate(Launcher launcher, int symbols) throws IOException, InterruptedException {
        Path published = launcher.folder().resolve("results-" + symbols + "/fits/model=signal");
        long start = System.nanoTime();
        Launcher.Started run = launcher.start(
                "fairtick calibrate" + WINDOW + BUDGET + "--input lake-" + symbols + " --output results-" + symbols);
        List<String> heaps = new ArrayList<>();
        for (int days : MEASURED_DAYS) {
            while (run.process().isAlive()
                    && (!Files.exists(published) || published.toFile().list().length < days)) {
                Thread.sleep(50);
            }
            heaps.add(liveMegabytes(run.process()) + " MB after " + days);
        }
        run.process().waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        Invocation ended = run.await();
        if (!ended.out().contains("Done in")) {
            throw new IllegalStateException(ended.err());
        }
        System.out.printf(
                "  %d symbols, %.0f s. %s%n",
                symbols, seconds, ended.out().lines().findFirst().orElseThrow());
        System.out.println("    live heap: " + String.join(", ", heaps) + " days");
        return seconds;
    }

    /** A histogram of the heap follows a full collection, and ends with its total. */
    private static long liveMegabytes(Process process) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        try (BufferedReader histogram = new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.class_histogram")
                .start()
                .inputReader()) {
            String total = histogram
                    .lines()
                    .filter(line -> line.startsWith("Total"))
                    .findFirst()
                    .orElseThrow();
            return Long.parseLong(total.split(" +")[2]) >> 20;
        }
    }

    private static void linkCopies(Path originals, Path lake, int symbols) throws IOException {
        for (int symbol = 0; symbol < symbols; symbol++) {
            Path original = originals.resolve("symbol=S" + (1 + symbol % ORIGINALS));
            for (String day : original.toFile().list()) {
                Path copy = Files.createDirectories(
                        lake.resolve("symbol=S" + symbol).resolve(day));
                Files.createLink(
                        copy.resolve("ticks.parquet"), original.resolve(day).resolve("ticks.parquet"));
            }
        }
    }
}
