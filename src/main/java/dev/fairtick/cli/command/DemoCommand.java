package dev.fairtick.cli.command;

import com.typesafe.config.ConfigFactory;
import dev.fairtick.BadInputException;
import dev.fairtick.cli.settings.BookSettings;
import dev.fairtick.cli.settings.SimulationSettings;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.lake.Lake;
import dev.fairtick.pipeline.Calibration;
import dev.fairtick.pipeline.CalibrationJob;
import dev.fairtick.pipeline.DayRows;
import dev.fairtick.pipeline.Period;
import dev.fairtick.pipeline.Selection;
import dev.fairtick.report.Report;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Run;
import dev.fairtick.results.Table;
import dev.fairtick.settings.CalibrationSettings;
import dev.fairtick.settings.Settings;
import dev.fairtick.settings.SettingsLoader;
import dev.fairtick.simulation.Market;
import dev.fairtick.spark.experiment.SimulateJob;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Simulates two correlated stocks for three days, fits them, and shows the truth.")
public final class DemoCommand extends BaseCommand {
    @Option(
            names = "--output",
            paramLabel = "DIR",
            description = "Where lake/, results/ and report.html go. By default, a new temporary folder.")
    private @Nullable String output;

    @Override
    public Integer call() throws IOException {
        Settings settings = settings(ConfigFactory.parseString("efficient-prices.clock = 1")
                .withFallback(SettingsLoader.packaged("models/two-stocks.conf")));
        SimulateJob simulation = SimulationSettings.simulation(
                settings,
                CalibrationSettings.isQueueReactive(settings)
                        ? BookSettings.configured(settings)
                        : SimulationSettings.market(settings));
        Calibration calibration = CalibrationSettings.calibration(settings);
        List<String> symbols = simulation.market().symbols();
        Selection selection = new Selection(
                new Period(
                        Collections.min(simulation.dates()).toString(),
                        Collections.max(simulation.dates()).toString()),
                symbols,
                Map.of());
        String folder =
                output == null ? Files.createTempDirectory("fairtick-demo-").toString() : output;
        String lake = folder + "/lake";
        String results = folder + "/results";
        Cluster cluster = cluster();
        requireOnly(symbols, new Lake(cluster.storage(), cluster.storage().resolve(lake)));
        err().println(Summaries.written(simulation.run(cluster, lake), lake));
        CalibrationJob.Outcome outcome = new CalibrationJob(
                        cluster,
                        calibration,
                        results,
                        Run.start("demo", calibration.model().name(), settings.render(), lake))
                .run(lake, selection, true);
        Summaries.warnings(outcome).forEach(err()::println);
        Map<List<String>, Double> truth = new HashMap<>();
        simulation
                .market()
                .truth()
                .forEach(target -> truth.put(
                        List.of(target.symbol(), Objects.toString(target.event(), ""), target.term()), target.value()));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (DayRows day : outcome.days()) {
            for (ResultRow row : Stream.concat(
                            day.rows(Table.COEFFICIENTS).stream(), day.rows(Table.CORRELATIONS).stream())
                    .toList()) {
                String symbol = String.join(",", DayRows.symbols(row));
                String term = row.get("term") == null ? Market.CORRELATION : row.text("term");
                rows.add(Arrays.asList(
                        day.date(),
                        symbol,
                        term,
                        truth.get(List.of(symbol, row.text("event"), term)),
                        rounded(row, "estimate"),
                        rounded(row, "std_error")));
            }
        }
        OutputFormat.TABLE.print(List.of("date", "symbol", "term", "truth", "estimate", "std_error"), rows, out());
        out().printf("%nUnits are ticks and seconds. The tables are yours to query:%n");
        out().printf("  jobs/fairtick sql --results '%s' 'select * from fits'%n", results.replace("'", "'\\''"));
        Report.write(cluster.results(results), cluster.storage().resolve(folder + "/report.html"), err()::println);
        out().printf("The report is %s/report.html%n", folder);
        return Summaries.exitCode(outcome);
    }

    /** Keeps simulated stocks out of a real lake that happens to be in the output folder. */
    private static void requireOnly(List<String> symbols, Lake lake) throws IOException {
        if (lake.storage().status(lake.root()).isPresent()
                && !lake.list(symbol -> !symbols.contains(symbol), date -> true).isEmpty()) {
            throw new BadInputException(Storage.show(lake.root()) + " holds other stocks: give demo another --output");
        }
    }

    private static @Nullable BigDecimal rounded(ResultRow row, String column) {
        return row.get(column) == null
                ? null
                : BigDecimal.valueOf(row.number(column)).setScale(3, RoundingMode.HALF_EVEN);
    }
}
