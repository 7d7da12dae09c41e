package dev.fairtick.cli.command;

import dev.fairtick.cli.settings.SimulationSettings;
import dev.fairtick.pipeline.Study;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Run;
import dev.fairtick.settings.Settings;
import dev.fairtick.spark.experiment.StudyJob;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "study", description = "Simulates and fits many paths of a --config file, and tabulates the errors.")
@SuppressWarnings("NullAway.Init")
public final class StudyCommand extends MarketCommand {
    @Option(names = "--output", required = true, paramLabel = "RESULTS", description = "The folder of result tables.")
    private String output;

    @Override
    public Integer call() throws IOException {
        Settings settings = settings();
        Study study = SimulationSettings.study(settings, market(settings));
        List<ResultRow> rows = StudyJob.run(
                cluster(),
                study,
                output,
                Run.start("study", study.market().family(0).name(), settings.render(), study.name()));
        print(
                rows,
                "horizon",
                "symbol",
                "event",
                "term",
                "truth",
                "mean",
                "mse",
                "published_mse",
                "coverage",
                "replications",
                "suspect");
        out().println();
        for (double horizon : study.horizons()) {
            double coverage = rows.stream()
                    .filter(row -> row.number("horizon") == horizon)
                    .mapToDouble(row -> row.number("coverage"))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
            out().printf(Locale.ROOT, "Mean coverage of 95%% intervals at %.0f s: %.1f%%%n", horizon, 100 * coverage);
        }
        if (study.horizons().size() > 1) {
            out().printf(Locale.ROOT, "Mean squared errors go as the horizon to the power %.2f%n", slope(rows));
        }
        rows.stream()
                .filter(row -> row.get("published_mse") != null)
                .mapToDouble(row -> Math.log(row.number("mse") / row.number("published_mse")))
                .average()
                .ifPresent(mean -> out().printf(
                                Locale.ROOT, "Geometric mean of mse over the published one: %.2f%n", Math.exp(mean)));
        boolean complete = rows.stream().allMatch(row -> row.number("replications") == study.replications());
        if (!complete) {
            err().println("warning: some fits gave no estimates, so some rows rest on fewer than "
                    + study.replications() + " replications");
        }
        return complete ? ExitCode.DONE : ExitCode.SOME_FAILED;
    }

    /** The least-squares slope of log mse on log horizon. Every parameter has every horizon, so their levels cancel. */
    private static double slope(List<ResultRow> rows) {
        double centre = rows.stream()
                .mapToDouble(row -> Math.log(row.number("horizon")))
                .average()
                .orElseThrow();
        ToDoubleFunction<ResultRow> offset = row -> Math.log(row.number("horizon")) - centre;
        return rows.stream()
                        .mapToDouble(row -> offset.applyAsDouble(row) * Math.log(row.number("mse")))
                        .sum()
                / rows.stream()
                        .mapToDouble(row -> Math.pow(offset.applyAsDouble(row), 2))
                        .sum();
    }
}
