package dev.fairtick.cli.command;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code liquidate}. */
@Command(
        name = "liquidate",
        description = "Compares strategies that buy or sell given quantities over a horizon.",
        footer = """

        Examples:
          jobs/fairtick liquidate --results results --symbols AIG --sides sell --quantities 20000 --output results
          jobs/fairtick liquidate --results results --symbols A,B --quantities 500,300 --curves --output results

        Main settings for --set, with the default where there is one. conf/execution.conf has them all.
          liquidation.horizon=600         seconds to trade in
          liquidation.slices=20           how many times to trade
          liquidation.risk-aversion=auto  of the strategy almgren-chriss
          liquidation.schedule=FILE       a CSV file with a schedule of your own, to compare
          paths=2000                      more give a narrower interval""")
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
