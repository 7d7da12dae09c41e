package dev.fairtick.execution;

import dev.fairtick.BadInputException;
import dev.fairtick.Internal;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.BookPath;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The cost of trading some orders, under each strategy and each matrix of correlations. All meet the same random
 * numbers. A path's cost is what it paid above the opening reference prices, or got below them, in price units a share.
 * The result is by scenario and then strategy.
 */
@Internal
public record Liquidation(Venue venue, List<Correlations> scenarios, Orders orders, List<Entrant> entrants)
        implements Experiment<Liquidation.Costs[][]> {
    /** More decisions than this on one path are a strategy whose time barely moves. */
    private static final int MAX_DECISIONS = 1_000_000;

    /** Makes a strategy for one path. */
    @FunctionalInterface
    public interface Factory extends Serializable {
        Strategy create(BookMarket market);
    }

    /**
     * A strategy under the name that its rows have.
     *
     * @param reusable whether one instance can serve every path
     */
    public record Entrant(String name, Factory factory, boolean reusable) implements Serializable {}

    /**
     * The costs of one strategy in one scenario.
     *
     * @param extra the cost less that of the first strategy on the same path
     */
    public record Costs(Moments moments, Histogram histogram, Moments extra) implements Serializable {}

    public Liquidation {
        scenarios = List.copyOf(scenarios);
        entrants = List.copyOf(entrants);
        if (!scenarios.stream().allMatch(Correlations::isPositiveDefinite)) {
            throw new IllegalArgumentException("scenarios must be positive definite");
        }
        for (int i = 0; i < orders.quantities().size(); i++) {
            venue.check(i, orders.takes().get(i), orders.quantities().get(i));
        }
    }

    @Override
    public Costs[][] run(LongStream seeds) {
        List<Scenario> all = scenarios.stream()
                .map(matrix -> new Scenario(this, venue.market().with(matrix)))
                .toList();
        seeds.forEach(seed -> all.forEach(scenario -> scenario.add(seed)));
        return all.stream().map(scenario -> scenario.costs).toArray(Costs[][]::new);
    }

    @Override
    public Costs[][] merge(Costs[][] earlier, Costs[][] later) {
        for (int scenario = 0; scenario < earlier.length; scenario++) {
            for (int n = 0; n < entrants.size(); n++) {
                earlier[scenario][n].moments().add(later[scenario][n].moments());
                earlier[scenario][n].histogram().add(later[scenario][n].histogram());
                earlier[scenario][n].extra().add(later[scenario][n].extra());
            }
        }
        return earlier;
    }

    /** Trades the orders on a path that is at its start, and returns the fills. */
    List<Fill> trade(BookPath path, String name, Strategy strategy) {
        Situation now = new Situation(venue.market(), orders, path::book);
        for (int decisions = 0; now.time() < orders.horizon(); decisions++) {
            for (int stock = 0; stock < now.stocks(); stock++) {
                long shares = strategy.shares(now, stock);
                if (shares < 0 || shares > now.remaining(stock)) {
                    throw new BadInputException("the strategy " + name + " asks for " + shares + " shares of "
                            + now.symbol(stock) + " at " + now.time() + " s: it must ask for 0 to the "
                            + now.remaining(stock) + " that remain");
                }
                fill(path, now, stock, shares);
            }
            if (IntStream.range(0, now.stocks()).allMatch(stock -> now.remaining(stock) == 0)) {
                break;
            }
            double next = strategy.nextTime(now);
            if (!(next > now.time()) || decisions >= MAX_DECISIONS) {
                throw new BadInputException("the strategy " + name + " gives " + next + " s as its next time at "
                        + now.time() + " s: it must move on, and at most " + MAX_DECISIONS + " times");
            }
            now.advanceTo(Math.min(next, orders.horizon()));
            path.advanceTo(now.time());
        }
        IntStream.range(0, now.stocks()).forEach(stock -> fill(path, now, stock, now.remaining(stock)));
        return now.fills();
    }

    private void fill(BookPath path, Situation now, int stock, long shares) {
        if (shares > 0) {
            double ticks = venue.trade(path, stock, now.takes(stock), shares);
            now.add(new Fill(now.time(), stock, shares, ticks * now.tickSize(stock) / shares));
        }
    }

    /** The paths of one scenario so far. */
    private static final class Scenario {
        final Costs[] costs;
        private final Liquidation liquidation;
        private final BookMarket market;
        private final BookPath path;
        private final Map<String, Strategy> reused = new HashMap<>();
        private final double[] opening;

        Scenario(Liquidation liquidation, BookMarket market) {
            this.liquidation = liquidation;
            this.market = market;
            costs = liquidation.entrants.stream()
                    .map(entrant -> new Costs(new Moments(), new Histogram(), new Moments()))
                    .toArray(Costs[]::new);
            path = new BookPath(market, 0);
            opening = IntStream.range(0, market.stocks().size())
                    .mapToDouble(i -> path.book(i).referencePrice() * market.tickSize(i))
                    .toArray();
        }

        void add(long seed) {
            double first = 0;
            for (int n = 0; n < costs.length; n++) {
                Entrant entrant = liquidation.entrants.get(n);
                Strategy strategy = entrant.reusable()
                        ? reused.computeIfAbsent(
                                entrant.name(), name -> entrant.factory().create(market))
                        : entrant.factory().create(market);
                path.restart(seed);
                double cost = cost(liquidation.trade(path, entrant.name(), strategy));
                first = n == 0 ? cost : first;
                costs[n].moments().add(cost);
                costs[n].histogram().add(cost);
                costs[n].extra().add(cost - first);
            }
        }

        private double cost(List<Fill> fills) {
            return fills.stream()
                            .mapToDouble(fill ->
                                    liquidation.orders.takes().get(fill.stock()).outward()
                                            * (fill.price() - opening[fill.stock()])
                                            * fill.shares())
                            .sum()
                    / fills.stream().mapToLong(Fill::shares).sum();
        }
    }
}
