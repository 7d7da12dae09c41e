package dev.fairtick.settings;

import com.typesafe.config.ConfigValueType;
import dev.fairtick.BadInputException;
import dev.fairtick.book.BestQuoteModel;
import dev.fairtick.book.Cleaning;
import dev.fairtick.book.ModelFamily;
import dev.fairtick.book.NoModel;
import dev.fairtick.book.QueueModel;
import dev.fairtick.book.Signal;
import dev.fairtick.book.SignalModel;
import dev.fairtick.book.Window;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.lake.Conventions;
import dev.fairtick.likelihood.KernelChoice;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of conf/calibration.conf, as the values that the jobs take. */
public final class CalibrationSettings {
    public static final List<String> MODELS =
            List.of(SignalModel.NAME, QueueModel.NAME, BestQuoteModel.NAME, NoModel.NAME);
    private static final Map<String, Boolean> SYMMETRIES = Map.of("mirrored", true, "equal", false);

    /** The unit of the setting fit.budget. */
    private static final double BILLION = 1e9;

    private static final int MAX_FITTED_PILES = 5;
    private static final int MAX_BUCKETS = 20;

    private CalibrationSettings() {}

    public static CalibrationOptions options(Settings settings) {
        CalibrationOptions.Prices prices = new CalibrationOptions.Prices(
                settings.check(
                        "efficient-prices.clock",
                        "0 for none, or at least 0.01 seconds",
                        settings.number("efficient-prices.clock"),
                        clock -> clock == 0 || clock >= 0.01),
                settings.choice("efficient-prices.coefficients", Map.of("same-day", false, "previous-day", true)),
                settings.check(
                        "efficient-prices.horizon",
                        "0.01 to 3600 seconds",
                        settings.number("efficient-prices.horizon"),
                        horizon -> horizon >= 0.01 && horizon <= 3600));
        return new CalibrationOptions(
                family(settings),
                window(settings),
                cleaning(settings),
                InputSettings.instruments(settings),
                fit(settings, model(settings)),
                settings.flag("fit.joint"),
                prices,
                settings.flag("fit.score"),
                new CalibrationOptions.WholeDay(session(settings), tradeShift(settings)));
    }

    private static @Nullable Window session(Settings settings) {
        if (settings.text("session").equals("auto")) {
            return null;
        }
        try {
            return Window.parse(settings.text("session"));
        } catch (BadInputException e) {
            throw settings.wrong("session", "auto, or hours like 09:30-16:00 or 17:00-16:00+1");
        }
    }

    /** The name of the model. */
    /** How a backtest of these hours reads its days: as the best-quote model does, whatever model the settings name. */
    public static CalibrationOptions ofReplay(Settings settings, Window window) {
        Window session = session(settings);
        CalibrationOptions usual = CalibrationOptions.of(new BestQuoteModel(Double.NaN));
        return new CalibrationOptions(
                usual.model(),
                window,
                cleaning(settings),
                InputSettings.instruments(settings),
                usual.fit(),
                false,
                usual.prices(),
                false,
                new CalibrationOptions.WholeDay(
                        session != null && session.passesMidnight() && !window.passesMidnight() ? null : session,
                        tradeShift(settings)));
    }

    public static String model(Settings settings) {
        return settings.check("model", "one of " + String.join(", ", MODELS), settings.text("model"), MODELS::contains);
    }

    private static Cleaning cleaning(Settings settings) {
        return new Cleaning(
                settings.positive("cleaning.max-silence"),
                settings.whole("cleaning.max-move", 1, 100_000),
                settings.text("cleaning.burst").equals("auto")
                        ? Double.NaN
                        : settings.check(
                                "cleaning.burst",
                                "auto, or 0 to 10 seconds",
                                settings.number("cleaning.burst"),
                                burst -> burst >= 0 && burst <= 10));
    }

    private static double tradeShift(Settings settings) {
        return settings.check(
                "trades.shift",
                "at most a day of seconds either way",
                settings.number("trades.shift"),
                seconds -> Math.abs(seconds) <= 86_400);
    }

    private static ModelFamily family(Settings settings) {
        return switch (model(settings)) {
            case QueueModel.NAME -> queues(settings, MAX_FITTED_PILES);
            case BestQuoteModel.NAME -> {
                requireLinearGap(settings);
                yield new BestQuoteModel(settings.positiveOrAuto("queue-unit"));
            }
            case NoModel.NAME -> new NoModel();
            default -> signals(settings);
        };
    }

    private static void requireLinearGap(Settings settings) {
        settings.check("gap-degree", "1 in a model with queues", settings.number("gap-degree"), degree -> degree == 1);
    }

    public static SignalModel signals(Settings settings) {
        List<Signal> signals = settings.is("signals", ConfigValueType.LIST)
                ? settings.items("signals").stream()
                        .map(CalibrationSettings::signal)
                        .toList()
                : settings.texts("signals").stream()
                        .map(name -> builtIn(settings, "signals", name))
                        .toList();
        return new SignalModel(signals, settings.whole("gap-degree", 1, 20));
    }

    public static QueueModel queues(Settings settings, int mostPiles) {
        requireLinearGap(settings);
        List<Double> buckets = settings.check(
                "queue-buckets",
                "1 to " + MAX_BUCKETS + " sizes, none negative",
                settings.numbers("queue-buckets"),
                list -> !list.isEmpty()
                        && list.size() <= MAX_BUCKETS
                        && list.stream().allMatch(size -> size >= 0));
        return new QueueModel(
                settings.whole("piles", 1, mostPiles),
                settings.choice("queue-shape", QueueModel.Shape.class),
                buckets,
                settings.flag("symmetric"),
                settings.positiveOrAuto("queue-unit"),
                settings.flag("shared-slope"));
    }

    public static Window window(Settings settings) {
        return Window.parse(settings.text("window"));
    }

    /** How the model of this name is fitted. */
    public static FitOptions fit(Settings settings, String model) {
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
                series,
                settings.choice(
                        "fit.volatility",
                        Map.of(
                                "auto",
                                CalibrationOptions.usualVolatility(model),
                                "free",
                                FitOptions.Volatility.FREE,
                                "realised",
                                FitOptions.Volatility.REALISED)));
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

    /** How the columns of a lake or table are read. */
    public static Conventions conventions(Settings settings) {
        return InputSettings.conventions(settings, "lake");
    }
}
