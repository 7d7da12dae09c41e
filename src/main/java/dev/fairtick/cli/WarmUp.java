package dev.fairtick.cli;

import dev.fairtick.cli.command.ExitCode;
import dev.fairtick.cli.command.Sessions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Random;
import org.apache.hadoop.fs.FileUtil;

/**
 * Runs the everyday commands on a few made-up quotes. The JVM then archives the classes that they have loaded, and
 * jobs/fairtick starts from that archive in about half the time.
 */
final class WarmUp {
    private static final int QUOTES = 600;

    private WarmUp() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("fairtick");
        try {
            String quotes =
                    Files.writeString(folder.resolve("quotes.csv"), quotes()).toString();
            String lake = folder.resolve("lake").toString();
            String results = folder.resolve("results").toString();
            run("ingest", "--input", quotes, "--output", lake, "--zone", "UTC");
            // The fit itself loads few classes, so it is cut short.
            run("calibrate", "--input", lake, "--output", results, "--set", "fit.min-events=" + QUOTES);
            run(
                    "sql",
                    "--results",
                    results,
                    "select date, count(*), avg(a.events) from fits a join fits b using (date) group by 1 order by 1");
        } finally {
            Sessions.stop();
            FileUtil.fullyDelete(folder.toFile());
        }
    }

    private static void run(String... command) {
        StringWriter said = new StringWriter();
        if (Main.run(command, new PrintWriter(said), new PrintWriter(said)) != ExitCode.DONE) {
            throw new IllegalStateException(said.toString());
        }
    }

    private static String quotes() {
        StringBuilder text = new StringBuilder("timestamp,symbol,bid,ask,bid_size,ask_size\n");
        Random random = new Random(1);
        Instant time = Instant.parse("2024-01-02T10:00:00Z");
        int[] bids = {1000, 2000};
        for (int n = 0; n < QUOTES; n++) {
            time = time.plusMillis(1 + random.nextInt(2000));
            bids[n % 2] += random.nextInt(3) - 1;
            text.append(String.format(
                    Locale.ROOT,
                    "%s,S%d,%d,%d,%d,%d%n",
                    time,
                    n % 2,
                    bids[n % 2],
                    bids[n % 2] + 1,
                    1 + random.nextInt(9),
                    1 + random.nextInt(9)));
        }
        return text.toString();
    }
}
