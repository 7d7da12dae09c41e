package dev.fairtick.cli.command;

import dev.fairtick.cli.settings.ExecutionSettings;
import dev.fairtick.execution.Impact;
import dev.fairtick.execution.ImpactPoint;
import dev.fairtick.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code impact}. */
@Command(name = "impact", description = "Simulates the mean path of the reference price after a market order.")
@SuppressWarnings("NullAway.Init")
public final class ImpactCommand extends MarketCommand {
    /** The table has every instant; so many intervals of them are printed. */
    private static final int PRINTED = 8;

    @Option(names = "--output", required = true, paramLabel = "RESULTS", description = "The folder of result tables.")
    private String output;

    @Option(names = "--sizes", paramLabel = "N,N", description = "The sizes of the order, in shares.")
    private @Nullable String sizes;

    @Override
    public Integer call() throws IOException {
        flag("--sizes", "impact.sizes", sizes);
        Settings settings = settings();
        Impact impact = ExecutionSettings.impact(settings, books(settings));
        List<ImpactPoint> points = ExecutionSettings.job(settings, cluster(), output, "impact", source())
                .impact(impact);
        int last = impact.times().size() - 1;
        Set<Double> printed = IntStream.rangeClosed(0, PRINTED)
                .mapToObj(n -> impact.times().get(n * last / PRINTED))
                .collect(Collectors.toSet());
        print(
                List.of("symbol", "size", "time", "mean_impact", "std_error", "half_life"),
                points.stream().filter(point -> printed.contains(point.time())).map(point -> new Object[] {
                    point.symbol(),
                    point.size(),
                    point.time(),
                    point.impact().mean(),
                    point.impact().stdError(),
                    point.halfLife()
                }));
        out().printf("%nImpact is in ticks, and times in seconds. The table impact has every instant.%n");
        return ExitCode.DONE;
    }
}
