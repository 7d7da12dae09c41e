package dev.fairtick.cli.command;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code impact}. */
@Command(name = "impact", description = "Simulates the mean path of the price after a market order.")
@SuppressWarnings("NullAway.Init")
public final class ImpactCommand extends MarketCommand {
    @Option(names = "--output", required = true, paramLabel = "RESULTS", description = "The folder of result tables.")
    private String output;

    @Option(names = "--sizes", paramLabel = "N,N", description = "The sizes of the order, in shares.")
    private @Nullable String sizes;

    @Override
    public Integer call() throws IOException {
        flag("--sizes", "impact.sizes", sizes);
        trading(marketSettings()).impact(output);
        return ExitCode.DONE;
    }
}
