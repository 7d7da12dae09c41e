package dev.fairtick.cli.command;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code liquidate}. */
@Command(name = "liquidate", description = "Compares strategies that buy or sell given quantities over a horizon.")
@SuppressWarnings("NullAway.Init")
public final class LiquidateCommand extends MarketCommand {
    @Option(names = "--output", required = true, paramLabel = "RESULTS", description = "The folder of result tables.")
    private String output;

    @Option(names = "--quantities", paramLabel = "N,N", description = "The shares of each stock, in their order.")
    private @Nullable String quantities;

    @Option(
            names = "--sides",
            paramLabel = "buy,sell",
            description = "For each stock, or once for all. By default, buy.")
    private @Nullable String sides;

    @Option(names = "--curves", description = "Also find the cost against size, and the frontier of mean against risk.")
    private boolean curves;

    @Override
    public Integer call() throws IOException {
        flag("--quantities", "liquidation.quantities", quantities);
        flag("--sides", "liquidation.sides", sides);
        flag("--curves", "liquidation.curves", curves ? true : null);
        trading(marketSettings()).liquidate(output);
        return ExitCode.DONE;
    }
}
