package dev.fairtick.execution.strategy;

import dev.fairtick.BadInputException;
import dev.fairtick.execution.Strategy;
import dev.fairtick.execution.Trader;
import java.io.Serializable;
import java.util.Optional;

/**
 * A strategy under the name that its rows have.
 *
 * @param reusable whether one instance can serve every path, in which case it must be serializable
 * @param riskAversion per price unit; NaN for a strategy that has none, or that finds its own
 */
public record Entrant(String name, Factory factory, boolean reusable, double riskAversion) implements Serializable {
    public static final String ALMGREN_CHRISS = "almgren-chriss";
    public static final String EQUAL_SLICES = "equal-slices";
    public static final String SCHEDULE = "schedule";
    public static final String VWAP = "vwap";

    /** Makes a trader for one path, or for one order of a backtest. */
    @FunctionalInterface
    public interface Factory extends Serializable {
        Trader create(Briefing briefing);
    }

    public Entrant(String name, Factory factory, boolean reusable) {
        this(name, factory, reusable, Double.NaN);
    }

    /**
     * A built-in strategy, or else a user's class of that name. A schedule from a file is not made here.
     *
     * @param riskAversion of Almgren-Chriss; NaN for its usual one
     * @param participation the share of the volume that {@code pov} aims at
     */
    public static Entrant named(String name, double riskAversion, double participation) {
        return switch (name) {
            case EQUAL_SLICES -> new Entrant(name, Schedule::evenlyWhileOpen, true);
            case ALMGREN_CHRISS -> almgrenChriss(riskAversion);
            case "reactive" -> new Entrant(name, briefing -> new Reactive(), false);
            case "passive" -> new Entrant(name, briefing -> new Passive(), false);
            case VWAP -> new Entrant(name, Schedule::withVolume, true);
            case "pov" -> new Entrant(name, briefing -> new Participation(participation), false);
            default -> {
                instance(name);
                yield new Entrant(name, briefing -> instance(name), false);
            }
        };
    }

    /** Takes NaN for the usual risk aversion of each order. */
    public static Entrant almgrenChriss(double riskAversion) {
        return new Entrant(
                ALMGREN_CHRISS,
                briefing -> {
                    Outlook outlook = briefing.outlook().get();
                    return AlmgrenChriss.schedule(
                            outlook,
                            briefing.orders(),
                            Double.isNaN(riskAversion)
                                    ? AlmgrenChriss.usualRiskAversion(outlook, briefing.orders())
                                    : riskAversion);
                },
                true,
                riskAversion);
    }

    /** What to tell the user if this strategy cannot do for a stock what its name says. */
    public Optional<String> shortcoming(Briefing briefing, int stock) {
        return name.equals(VWAP) && !briefing.knowsVolume(stock)
                ? Optional.of("no earlier day has a volume of "
                        + briefing.symbols().get(stock) + " in these hours, so vwap trades it evenly")
                : Optional.empty();
    }

    private static Trader instance(String name) {
        try {
            Class<?> type = Class.forName(name, false, Thread.currentThread().getContextClassLoader());
            return Trader.class.isAssignableFrom(type)
                    ? type.asSubclass(Trader.class).getConstructor().newInstance()
                    : new MarketOrders(
                            type.asSubclass(Strategy.class).getConstructor().newInstance());
        } catch (ClassNotFoundException e) {
            throw new BadInputException(
                    "there is no strategy " + name
                            + ": give equal-slices, almgren-chriss, reactive, passive, vwap, pov, schedule, or a class"
                            + " on FAIRTICK_CLASSPATH or in spark-submit's --jars",
                    e);
        } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
            throw new BadInputException(
                    "the strategy " + name + " cannot be made" + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                            + ": it must be public, implement " + Trader.class.getName() + " or Strategy,"
                            + " and have a public constructor without arguments",
                    e);
        }
    }
}
