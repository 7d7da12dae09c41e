package dev.fairtick.cli;

import com.typesafe.config.ConfigValueType;
import dev.fairtick.book.Cleaning;
import dev.fairtick.book.Signal;
import dev.fairtick.book.SignalModel;
import dev.fairtick.book.Window;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.pipeline.Calibration;
import dev.fairtick.pipeline.Selection;
import dev.fairtick.store.ColumnMapping;
import dev.fairtick.store.Field;
import dev.fairtick.store.Instruments;
import dev.fairtick.store.Numbers;
import dev.fairtick.store.Timestamps;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The settings of conf/calibration.conf and conf/ingest.conf, as the values that the jobs take. */
final class CalibrationSettings {
    private static final Map<String, Boolean> SYMMETRIES = Map.of("mirrored", true, "equal", false);

    /** The unit of the setting fit.budget. */
    private static final double BILLION = 1e9;

    private CalibrationSettings() {}

    static Calibration calibration(Settings settings) {
        Cleaning cleaning = new Cleaning(
                settings.positive("cleaning.max-silence"), settings.whole("cleaning.max-move", 1, 100_000));
        return new Calibration(
                model(settings),
                window(settings),
                cleaning,
                instruments(settings),
                columns(settings, "lake.columns"),
                fit(settings),
                settings.flag("fit.joint"));
    }

    static Selection selection(Settings settings) {
        Settings named = settings.block("baskets");
        Map<String, List<String>> baskets = new TreeMap<>();
        named.keys().forEach(name -> baskets.put(name, named.texts(Settings.quoted(name))));
        LocalDate from = settings.text("from").isEmpty() ? LocalDate.MIN : settings.date("from");
        LocalDate to = settings.text("to").isEmpty() ? LocalDate.MAX : settings.date("to");
        return new Selection(from, to, settings.texts("symbols"), baskets);
    }

    static IngestOptions ingest(Settings settings) {
        String pattern = settings.text("ingest.timestamp-pattern");
        settings.parsed("ingest.timestamp-pattern", "a pattern like dd/MM/yyyy HH:mm:ss.SSS", Timestamps::new);
        Instruments instruments = instruments(settings);
        if (instruments.zone() == null && instruments.zones().isEmpty()) {
            throw Instruments.unknownZone("the input");
        }
        return new IngestOptions(
                settings.choice("ingest.format", IngestOptions.Format.class),
                columns(settings, "ingest.columns"),
                instruments,
                settings.text("ingest.symbol"),
                pattern,
                settings.choice(
                        "ingest.decimal-mark",
                        Map.of("auto", Numbers.UNKNOWN, "point", Numbers.PLAIN, "comma", Numbers.DECIMAL_COMMA)),
                settings.parsed(
                        "ingest.encoding",
                        "an encoding like UTF-8",
                        name -> Charset.forName(name).name()));
    }

    static SignalModel model(Settings settings) {
        settings.check(
                "model",
                SignalModel.NAME + ", the one model of this release",
                settings.text("model"),
                SignalModel.NAME::equals);
        List<Signal> signals = settings.is("signals", ConfigValueType.LIST)
                ? settings.items("signals").stream()
                        .map(CalibrationSettings::signal)
                        .toList()
                : settings.texts("signals").stream()
                        .map(name -> builtIn(settings, "signals", name))
                        .toList();
        return new SignalModel(signals, settings.whole("gap-degree", 1, 20));
    }

    static Window window(Settings settings) {
        return Window.parse(settings.text("window"));
    }

    static FitOptions fit(Settings settings) {
        int degree = settings.check(
                "series.degree", "even", settings.whole("series.degree", 2, 40), value -> value % 2 == 0);
        FitOptions.Series series = new FitOptions.Series(
                degree,
                settings.positive("series.step"),
                settings.whole("series.restarts", 1, 1000),
                settings.seed("series.seed"));
        return new FitOptions(
                settings.choice("engine", FitOptions.Engine.class),
                settings.choice("kernel", KernelChoice.class),
                settings.whole("fit.min-events", 1, Integer.MAX_VALUE),
                settings.positive("fit.budget") * BILLION,
                settings.positive("fit.tolerance"),
                series);
    }

    private static Signal signal(Settings item) {
        if (!item.is("item", ConfigValueType.OBJECT)) {
            return builtIn(item, "item", item.text("item"));
        }
        Settings block = item.block("item").allowing(List.of("name", "symmetry"));
        return block.has("symmetry")
                ? new Signal(block.text("name"), block.choice("symmetry", SYMMETRIES))
                : builtIn(block, "name", block.text("name"));
    }

    /** A built-in signal has a natural symmetry. For a column it cannot be guessed. */
    private static Signal builtIn(Settings settings, String key, String name) {
        Signal.Source source = new Signal(name, true).source();
        if (source == Signal.Source.COLUMN) {
            throw settings.wrong(
                    key,
                    "imbalance, log_size_ratio, spread, or a column as { name = " + name
                            + ", symmetry = mirrored or equal }");
        }
        return new Signal(name, source != Signal.Source.SPREAD);
    }

    private static Instruments instruments(Settings settings) {
        Settings all = settings.block("instruments");
        Map<String, ZoneId> zones = new HashMap<>();
        Map<String, Double> tickSizes = new HashMap<>();
        for (String symbol : all.keys()) {
            Settings instrument = all.block(Settings.quoted(symbol)).allowing(List.of("tick-size", "zone"));
            if (instrument.has("zone")) {
                zones.put(symbol, instrument.zone("zone"));
            }
            if (instrument.has("tick-size")) {
                tickSizes.put(symbol, instrument.positive("tick-size"));
            }
        }
        return new Instruments(settings.text("zone").isEmpty() ? null : settings.zone("zone"), zones, tickSizes);
    }

    private static ColumnMapping columns(Settings settings, String key) {
        Settings block = settings.block(key);
        Map<Field, String> named = new EnumMap<>(Field.class);
        for (Field field : Field.values()) {
            if (block.has(field.key()) && !block.text(field.key()).isEmpty()) {
                named.put(field, block.text(field.key()));
            }
        }
        return new ColumnMapping(key, named);
    }
}
