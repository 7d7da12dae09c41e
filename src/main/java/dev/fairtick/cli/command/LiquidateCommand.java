package dev.fairtick.cli.command;

import dev.fairtick.cli.settings.ExecutionSettings;
import dev.fairtick.execution.Liquidation;
import dev.fairtick.execution.StrategyCost;
import dev.fairtick.settings.Settings;
import java.io.IOException;
import java.util.List;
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

    @Override
    public Integer call() throws IOException {
        flag("--quantities", "liquidation.quantities", quantities);
        flag("--sides", "liquidation.sides", sides);
        Settings settings = settings();
        Liquidation liquidation = ExecutionSettings.liquidation(
                settings, books(settings), () -> cluster().storage());
        List<StrategyCost> costs = ExecutionSettings.job(settings, cluster(), output, "liquidate", source())
                .liquidation(liquidation);
        print(
                List.of(
                        "strategy",
                        "correlation",
                        "mean_cost",
                        "mean_cost_std_error",
                        "sd_cost",
                        "expected_shortfall",
                        "extra_cost",
                        "extra_cost_std_error"),
                costs.stream().map(one -> new Object[] {
                    one.strategy(),
                    one.correlation(),
                    one.costs().moments().mean(),
                    one.costs().moments().stdError(),
                    one.costs().moments().sd(),
                    one.expectedShortfall(),
                    one.costs().extra().mean(),
                    one.costs().extra().stdError()
                }));
        out().printf(
                        "%nCosts are in price units a share. The extra cost is over %s, path by path.%n",
                        liquidation.entrants().get(0).name());
        return ExitCode.DONE;
    }
}
