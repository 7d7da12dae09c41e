package dev.fairtick.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that describe an order, which {@code liquidate} and {@code backtest} share. Picocli fills the fields. */
final class OrderFlags {
    @Option(
            names = "--quantities",
            paramLabel = "N,N",
            description = "The shares of each stock, in their order, or as 1%% of a day's volume.")
    private @Nullable String quantities;

    @Option(
            names = "--sides",
            paramLabel = "buy,sell",
            description = "For each stock, or once for all. By default, buy. A backtest may take both.")
    private @Nullable String sides;

    @Mixin
    private final DayFlags day = new DayFlags();

    @Option(names = "--horizon", paramLabel = "10m", description = "The time to trade in: seconds, or as 10m or 1h.")
    private @Nullable String horizon;

    @Option(names = "--slices", paramLabel = "N", description = "The equal parts of that time. By default, 20.")
    private @Nullable String slices;

    @Option(
            names = "--strategies",
            paramLabel = "A,B",
            description = "Of equal-slices, almgren-chriss, reactive, passive, vwap, pov and classes of your own.")
    private @Nullable String strategies;

    boolean hasStart() {
        return day.hasStart();
    }

    void applyTo(BaseCommand command) {
        command.flag("--quantities", "liquidation.quantities", quantities);
        command.flag("--sides", "liquidation.sides", sides);
        day.applyTo(command, "liquidation");
        command.flag("--horizon", "liquidation.horizon", horizon);
        command.flag("--slices", "liquidation.slices", slices);
        command.flag("--strategies", "liquidation.strategies", strategies);
    }
}
