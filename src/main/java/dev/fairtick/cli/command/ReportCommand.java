package dev.fairtick.cli.command;

import dev.fairtick.report.Report;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code report}. */
@Command(name = "report", description = "Writes the result tables as one HTML page that opens offline.", footer = """

        Examples:
          jobs/fairtick report --results results --output report.html
          jobs/fairtick report --results results --output aig.html --symbols AIG,IBM --from 2013-10-08

        docs/report.md says what the page shows.""")
@SuppressWarnings("NullAway.Init")
public final class ReportCommand extends BaseCommand {
    @Option(names = "--results", required = true, paramLabel = "RESULTS", description = "The folder of result tables.")
    private String results;

    @Option(names = "--output", required = true, paramLabel = "FILE.html", description = "The page.")
    private String output;

    @Override
    public Integer call() throws IOException {
        settings();
        Cluster cluster = cluster();
        Report.write(cluster.results(results), cluster.storage().resolve(output), err()::println);
        out().println("Wrote " + output + ".");
        return ExitCode.DONE;
    }
}
