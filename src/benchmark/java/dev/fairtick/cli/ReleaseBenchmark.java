package dev.fairtick.cli;

import dev.fairtick.DuckDb;
import dev.fairtick.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/**
 * This build beside another, on the nine real stock-days under ten names each. FAIRTICK_OTHER_BUILD must name a built
 * checkout, and FAIRTICK_MARKET_DATA the data. Run by jobs/benchmark release.
 */
public final class ReleaseBenchmark {
    private static final int NAMES = 10;

    private ReleaseBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Launcher ours = new Launcher(Path.of(arguments[0]));
        String home = Objects.requireNonNull(System.getenv("FAIRTICK_OTHER_BUILD"), "set FAIRTICK_OTHER_BUILD");
        Launcher other = new Launcher(ours.folder(), Path.of(home), Map.of());
        Path copies = Files.createDirectory(ours.folder().resolve("copies"));
        for (int name = 0; name < NAMES; name++) {
            DuckDb.run(
                    "copy (select * replace (symbol || %d as symbol)"
                            + " from read_csv('%s/quotes/*.csv.gz', all_varchar = true))"
                            + " to '%s/%1$d.csv'",
                    name, Markets.marketData().orElseThrow(), copies);
        }
        // The other build writes the lake, since an older one cannot read a newer format.
        other.done("fairtick ingest --input copies --output lake --zone America/New_York");

        // This build runs on both sides of the other, so that a machine whose speed drifts favours neither.
        double first = ours.timed("fairtick calibrate --input lake --output ours");
        double before = other.timed("fairtick calibrate --input lake --output other");
        double now = (first + ours.timed("fairtick calibrate --input lake --output again")) / 2;

        System.out.printf("This build is %.2f times as fast%n", before / now);
        DuckDb.run(
                        "select round(max(abs(a.estimate - b.estimate) / b.std_error), 3)"
                                + " from %s a join %s b using (symbol, date, term)",
                        DuckDb.table(ours.folder().resolve("ours"), "coefficients"),
                        DuckDb.table(ours.folder().resolve("other"), "coefficients"))
                .forEach(row -> System.out.println("The estimates differ by at most " + row + " standard errors"));
    }
}
