package dev.fairtick.cli.settings;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Side;
import dev.fairtick.execution.AlmgrenChriss;
import dev.fairtick.execution.Curve;
import dev.fairtick.execution.Impact;
import dev.fairtick.execution.Liquidation;
import dev.fairtick.execution.Orders;
import dev.fairtick.execution.Provenance;
import dev.fairtick.execution.Reactive;
import dev.fairtick.execution.Schedule;
import dev.fairtick.execution.Strategy;
import dev.fairtick.execution.Venue;
import dev.fairtick.ingest.ScheduleFile;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.model.Correlations;
import dev.fairtick.results.Run;
import dev.fairtick.settings.Settings;
import dev.fairtick.simulation.Tradable;
import dev.fairtick.spark.experiment.ExecutionJob;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The settings of conf/execution.conf, as the values that the jobs take. */
public final class ExecutionSettings {
    private static final Map<String, Side> SIDES = Map.of("buy", Side.ASK, "sell", Side.BID);
    private static final String SCHEDULE = "schedule";
    private static final String ALMGREN_CHRISS = "almgren-chriss";
    private static final int MAX_MULTIPLES = 20;
    private static final int MAX_SLICES = 10_000;

    /** The most numbers of a mean impact: sizes, times stocks, times instants. */
    private static final int MAX_POINTS = 20_000;

    private ExecutionSettings() {}

    public static ExecutionJob job(Settings settings, Cluster cluster, String output, Run run, Provenance provenance) {
        String name = settings.isGiven("experiment") ? SimulationSettings.experiment(settings) : "default";
        int paths = settings.whole("paths", 2, 1_000_000_000);
        return new ExecutionJob(cluster, output, run, provenance, name, paths, settings.seed("simulation.seed"));
    }

    public static Impact impact(Settings settings, Tradable market) {
        Settings block = settings.block("impact");
        List<String> symbols = market.symbols();
        String symbol = block.text("symbol").isEmpty()
                ? symbols.get(0)
                : block.check(
                        "symbol", "one of " + String.join(", ", symbols), block.text("symbol"), symbols::contains);
        List<Long> sizes = block.shares("sizes", 1).stream().distinct().toList();
        double horizon = horizon(block);
        double interval = block.check(
                "interval",
                "long enough for at most " + MAX_POINTS + " rows over all sizes and stocks",
                block.positive("interval"),
                value -> (horizon / value + 1) * sizes.size() * symbols.size() <= MAX_POINTS);
        List<Double> times = IntStream.rangeClosed(0, (int) Math.ceil(horizon / interval - 1e-9))
                .mapToObj(n -> Math.min(
                        horizon,
                        BigDecimal.valueOf(interval)
                                .multiply(BigDecimal.valueOf(n))
                                .doubleValue()))
                .toList();
        return new Impact(venue(settings, market), symbols.indexOf(symbol), block.choice("side", SIDES), sizes, times);
    }

    public static Liquidation liquidation(Settings settings, Tradable market, Supplier<Storage> storage)
            throws IOException {
        Settings block = settings.block("liquidation");
        Orders orders = orders(block, market.symbols());
        List<Correlations> scenarios = new ArrayList<>();
        for (Settings item : block.items("correlations")) {
            scenarios.add(SimulationSettings.correlations(
                    item, "item", market.symbols().size()));
        }
        Set<String> names = new LinkedHashSet<>(block.texts("strategies"));
        if (!block.text(SCHEDULE).isEmpty()) {
            names.add(SCHEDULE);
        }
        List<Liquidation.Entrant> entrants = new ArrayList<>();
        for (String name : block.check("strategies", "at least one strategy", names, set -> !set.isEmpty())) {
            entrants.add(
                    name.equals(SCHEDULE)
                            ? fromFile(block, storage.get(), market, orders)
                            : entrant(name, orders, riskAversion(block, market, orders)));
        }
        return new Liquidation(
                venue(settings, market),
                scenarios.isEmpty() || market.symbols().size() == 1 ? List.of(market.correlations()) : scenarios,
                orders,
                entrants);
    }

    /** The curves around a liquidation, in its first scenario; none unless the settings ask for them. */
    public static List<Curve> curves(Settings settings, Liquidation main) {
        Settings block = settings.block("liquidation");
        if (!block.flag("curves")) {
            return List.of();
        }
        Tradable market = main.venue().market();
        List<Correlations> scenario = main.scenarios().subList(0, 1);
        List<Liquidation> sizes = new ArrayList<>();
        for (double scale : multiples(block, "scales", "above 0", value -> value > 0)) {
            Orders orders = main.orders().scaled(scale);
            // A schedule from a file is for its own quantities alone.
            List<Liquidation.Entrant> entrants = main.entrants().stream()
                    .filter(entrant -> !entrant.name().equals(SCHEDULE))
                    .map(entrant -> entrant(entrant.name(), orders, riskAversion(block, market, orders)))
                    .toList();
            sizes.add(new Liquidation(main.venue(), scenario, orders, entrants));
        }
        double aversion = riskAversion(block, market, main.orders());
        List<Liquidation.Entrant> frontier = multiples(block, "frontier", "0 or above", value -> value >= 0).stream()
                .map(multiple -> entrant(ALMGREN_CHRISS, main.orders(), multiple * aversion))
                .toList();
        return List.of(
                new Curve(Curve.Kind.SIZE, sizes),
                new Curve(
                        Curve.Kind.FRONTIER,
                        List.of(new Liquidation(main.venue(), scenario, main.orders(), frontier))));
    }

    private static List<Double> multiples(Settings block, String key, String range, Predicate<Double> valid) {
        return block.check(
                key,
                "at most " + MAX_MULTIPLES + " numbers, each " + range + " and up to a million",
                block.numbers(key).stream().distinct().sorted().toList(),
                list -> list.size() <= MAX_MULTIPLES && list.stream().allMatch(valid.and(value -> value <= 1e6)));
    }

    private static double riskAversion(Settings block, Tradable market, Orders orders) {
        return block.text("risk-aversion").equals("auto")
                ? AlmgrenChriss.usualRiskAversion(market, orders)
                : block.check(
                        "risk-aversion", "auto, or 0 or above", block.number("risk-aversion"), value -> value >= 0);
    }

    private static Orders orders(Settings block, List<String> symbols) {
        String each = "for each of " + String.join(", ", symbols);
        List<Long> quantities = block.check(
                "quantities",
                "a number of shares " + each + ", not all 0, as in --quantities "
                        + String.join(",", Collections.nCopies(Math.min(symbols.size(), 5), "500"))
                        + (symbols.size() > 1 ? " (with --results, --symbols picks the stocks)" : ""),
                block.texts("quantities").isEmpty() ? List.<Long>of() : block.shares("quantities", 0),
                list -> list.size() == symbols.size() && list.stream().anyMatch(shares -> shares > 0));
        List<String> sides = block.check(
                "sides",
                "buy or sell, once or " + each,
                block.texts("sides"),
                list -> (list.size() == 1 || list.size() == symbols.size())
                        && SIDES.keySet().containsAll(list));
        return new Orders(
                quantities,
                IntStream.range(0, symbols.size())
                        .mapToObj(i -> SIDES.get(sides.get(i % sides.size())))
                        .toList(),
                horizon(block),
                block.whole("slices", 1, MAX_SLICES));
    }

    private static double horizon(Settings block) {
        return block.check(
                "horizon",
                "at most a million seconds",
                block.positive("horizon"),
                seconds -> seconds <= SimulationSettings.MAX_HORIZON);
    }

    private static Liquidation.Entrant fromFile(Settings block, Storage storage, Tradable market, Orders orders)
            throws IOException {
        String file = block.check(
                SCHEDULE, "a CSV file, for the strategy of that name", block.text(SCHEDULE), text -> !text.isEmpty());
        Schedule schedule = ScheduleFile.read(storage, storage.resolve(file), market.symbols(), orders);
        return new Liquidation.Entrant(SCHEDULE, scenario -> schedule, true);
    }

    private static Liquidation.Entrant entrant(String name, Orders orders, double aversion) {
        return switch (name) {
            case "equal-slices" -> new Liquidation.Entrant(name, market -> Schedule.equalSlices(orders), true);
            case ALMGREN_CHRISS ->
                new Liquidation.Entrant(
                        name, market -> AlmgrenChriss.schedule(market, orders, aversion), true, aversion);
            case "reactive" -> new Liquidation.Entrant(name, market -> new Reactive(), false);
            default -> {
                instance(name);
                yield new Liquidation.Entrant(name, market -> instance(name), false);
            }
        };
    }

    private static Strategy instance(String name) {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader())
                    .asSubclass(Strategy.class)
                    .getConstructor()
                    .newInstance();
        } catch (ClassNotFoundException e) {
            throw new BadInputException(
                    "there is no strategy " + name
                            + ": give equal-slices, almgren-chriss, reactive, schedule, or a class"
                            + " on FAIRTICK_CLASSPATH or in spark-submit's --jars",
                    e);
        } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
            throw new BadInputException(
                    "the strategy " + name + " cannot be made" + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                            + ": it must be public, implement " + Strategy.class.getName()
                            + " and have a public constructor without arguments",
                    e);
        }
    }

    private static Venue venue(Settings settings, Tradable market) {
        List<String> symbols = market.symbols();
        Settings block = settings.block("permanent-impact").allowing(symbols);
        return new Venue(
                market,
                symbols.stream()
                        .map(Settings::quoted)
                        .map(traded -> {
                            Settings row =
                                    block.has(traded) ? block.block(traded).allowing(symbols) : null;
                            return symbols.stream()
                                    .map(Settings::quoted)
                                    .map(moved -> row != null && row.has(moved) ? row.number(moved) : 0.0)
                                    .toList();
                        })
                        .toList());
    }
}
