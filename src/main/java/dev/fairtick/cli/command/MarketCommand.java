package dev.fairtick.cli.command;

import dev.fairtick.BadInputException;
import dev.fairtick.cli.settings.BookSettings;
import dev.fairtick.cli.settings.SimulationSettings;
import dev.fairtick.results.FittedDay;
import dev.fairtick.settings.CalibrationSettings;
import dev.fairtick.settings.Settings;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.Simulated;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that simulates a market: that of the settings, or that of a calibrated day. */
@SuppressWarnings("NullAway.Init")
abstract class MarketCommand extends BaseCommand {
    @Option(
            names = "--results",
            paramLabel = "RESULTS",
            description = "Take the model from a queue-reactive fit in these tables.")
    private @Nullable String results;

    @Option(names = "--date", paramLabel = "DATE", description = "The day of that fit. By default, the latest.")
    private @Nullable String date;

    @Option(names = "--symbols", paramLabel = "A,B", description = "Its stocks. By default, all of that day.")
    private @Nullable String symbols;

    /** The market, of either model. Its warnings are printed. */
    final Simulated market(Settings settings) throws IOException {
        return results == null && !CalibrationSettings.isQueueReactive(settings) && date == null && symbols == null
                ? SimulationSettings.market(settings)
                : books(settings);
    }

    /** The market, which must be a queue-reactive one. */
    final BookMarket books(Settings settings) throws IOException {
        if (results == null && (date != null || symbols != null)) {
            throw new BadInputException("--date and --symbols choose a fit: give --results too");
        }
        BookMarket market = results == null ? BookSettings.configured(settings) : fitted(settings, results);
        market.warnings().forEach(err()::println);
        return market;
    }

    /** Where the model came from, for the table of runs. */
    final String source() {
        return results == null ? "settings" : results + " " + Objects.requireNonNullElse(date, "latest");
    }

    private BookMarket fitted(Settings settings, String folder) throws IOException {
        Optional<LocalDate> day;
        try {
            day = Optional.ofNullable(date)
                    .filter(text -> !text.equals("latest"))
                    .map(LocalDate::parse);
        } catch (DateTimeParseException e) {
            throw new BadInputException("--date is " + date + ", but must be a date like 2013-10-07, or latest", e);
        }
        FittedDay fitted = FittedDay.read(cluster().results(folder), day);
        List<String> chosen = symbols == null ? fitted.symbols() : Settings.split(symbols);
        if (chosen.isEmpty() || Set.copyOf(chosen).size() < chosen.size()) {
            throw new BadInputException("--symbols must name different stocks, and at least one");
        }
        return BookSettings.fitted(settings, fitted, chosen, err()::println);
    }
}
