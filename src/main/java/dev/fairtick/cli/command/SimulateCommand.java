package dev.fairtick.cli.command;

import dev.fairtick.cli.settings.SimulationSettings;
import dev.fairtick.settings.Settings;
import dev.fairtick.spark.experiment.SimulateJob;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code simulate}. */
@Command(name = "simulate", description = "Simulates the stocks of a --config file or a fit, and writes a lake.")
@SuppressWarnings("NullAway.Init")
public final class SimulateCommand extends MarketCommand {
    @Option(
            names = "--output",
            required = true,
            paramLabel = "LAKE",
            description = "The lake, which is made if need be.")
    private String output;

    @Override
    public Integer call() throws IOException {
        Settings settings = settings();
        SimulateJob job = SimulationSettings.simulation(settings, market(settings));
        out().println(Summaries.written(job.run(cluster(), output), output));
        return ExitCode.DONE;
    }
}
