package dev.fairtick.execution;

import dev.fairtick.Internal;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.BookPath;
import dev.fairtick.simulation.Tradable;
import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * The cost of trading some orders, under each strategy and each matrix of correlations. All meet the same random
 * numbers. The result is by scenario and then strategy.
 */
@Internal
public record Liquidation(Venue venue, List<Correlations> scenarios, Orders orders, List<Entrant> entrants)
        implements Experiment<Costs[][]> {
    /** Makes a strategy for one path. */
    @FunctionalInterface
    public interface Factory extends Serializable {
        Strategy create(Tradable market);
    }

    /**
     * A strategy under the name that its rows have.
     *
     * @param reusable whether one instance can serve every path, in which case it must be serializable
     * @param riskAversion per price unit; NaN for a strategy that has none
     */
    public record Entrant(String name, Factory factory, boolean reusable, double riskAversion) implements Serializable {
        public Entrant(String name, Factory factory, boolean reusable) {
            this(name, factory, reusable, Double.NaN);
        }
    }

    public Liquidation {
        scenarios = List.copyOf(scenarios);
        entrants = List.copyOf(entrants);
        if (!scenarios.stream().allMatch(Correlations::isPositiveDefinite)) {
            throw new IllegalArgumentException("scenarios must be positive definite");
        }
        for (int i = 0; i < orders.quantities().size(); i++) {
            venue.check(i, orders.takes().get(i), orders.quantities().get(i), orders.slices());
        }
    }

    /** This liquidation with each fixed schedule worked out now, for each scenario, so that no task has to. */
    public Liquidation planned() {
        return new Liquidation(
                venue, scenarios, orders, entrants.stream().map(this::planned).toList());
    }

    private Entrant planned(Entrant entrant) {
        if (!entrant.reusable()) {
            return entrant;
        }
        IdentityHashMap<Correlations, Strategy> plans = new IdentityHashMap<>();
        scenarios.forEach(matrix ->
                plans.put(matrix, entrant.factory().create(venue.market().with(matrix))));
        return new Entrant(
                entrant.name(),
                market -> Objects.requireNonNull(plans.get(market.correlations())),
                true,
                entrant.riskAversion());
    }

    /** {@inheritDoc} The strategies are planned for the venue's market, whichever they then meet. */
    @Override
    public Costs[][] run(Tradable market, LongStream seeds) {
        long[] all = seeds.toArray();
        return scenarios.stream()
                .map(matrix ->
                        run(BookPath.of(market.with(matrix), 0), venue.market().with(matrix), all))
                .toArray(Costs[][]::new);
    }

    @Override
    public Costs[][] merge(Costs[][] earlier, Costs[][] later) {
        for (int scenario = 0; scenario < earlier.length; scenario++) {
            for (int n = 0; n < entrants.size(); n++) {
                earlier[scenario][n].add(later[scenario][n]);
            }
        }
        return earlier;
    }

    private Costs[] run(BookPath path, Tradable planned, long[] seeds) {
        Costs[] costs = entrants.stream().map(entrant -> new Costs(orders)).toArray(Costs[]::new);
        Strategy[] strategies = new Strategy[costs.length];
        for (long seed : seeds) {
            Costs.Paid first = Costs.Paid.NOTHING;
            for (int n = 0; n < costs.length; n++) {
                Entrant entrant = entrants.get(n);
                if (strategies[n] == null || !entrant.reusable()) {
                    strategies[n] = entrant.factory().create(planned);
                }
                path.restart(seed);
                Episode episode = new Episode(venue, orders, path);
                costs[n].add(episode.trade(entrant.name(), strategies[n]), orders);
                Costs.Paid paid = episode.paid(planned::tickSize);
                first = n == 0 ? paid : first;
                costs[n].add(paid, episode.paid(stock -> 1), first);
            }
        }
        return costs;
    }
}
