package dev.fairtick.cli.command;

import dev.fairtick.settings.ImpactSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set an order against the trading day, which every trading command has. Picocli fills the fields. */
final class DayFlags {
    @Option(names = "--start", paramLabel = "10:00", description = "When the order starts, on the exchange's clock.")
    private @Nullable String start;

    @Option(
            names = "--daily-volume",
            paramLabel = "N,N",
            description = "The shares a day, once or for each stock. By default, from the trades.")
    private @Nullable String dailyVolume;

    boolean hasStart() {
        return start != null;
    }

    /** Takes the block of the settings that has the command's order. */
    void applyTo(BaseCommand command, String block) {
        command.flag("--start", block + ".start", start);
        command.flag("--daily-volume", "lasting-impact." + ImpactSettings.DAILY_VOLUME, dailyVolume);
    }
}
