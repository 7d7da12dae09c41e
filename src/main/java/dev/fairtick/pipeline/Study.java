package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.estimation.BasketFitter;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.estimation.Leg;
import dev.fairtick.estimation.PairFitter;
import dev.fairtick.estimation.Realised;
import dev.fairtick.estimation.Status;
import dev.fairtick.estimation.StockFitter;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import dev.fairtick.simulation.Market;
import dev.fairtick.simulation.Simulator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Monte Carlo study of the estimator: paths of a market are simulated and fitted as {@code calibrate} would fit them.
 *
 * @param horizons the lengths of the paths, in seconds
 * @param published errors to compare with
 */
public record Study(
        String name,
        Market market,
        List<Double> horizons,
        int replications,
        long seed,
        FitOptions fit,
        boolean joint,
        List<Published> published)
        implements Serializable {

    /** A published mean squared error, in ticks and seconds. The symbol of a correlation is its two, with a comma. */
    public record Published(String symbol, String term, double horizon, double mse) implements Serializable {}

    /** One parameter's estimate on one path, if there is one, and the status of the fit that it came from. */
    record Draw(@Nullable Estimate estimate, Status status) implements Serializable {}

    public Study {
        horizons = List.copyOf(horizons);
        published = List.copyOf(published);
        if (joint && market.stocks().size() > BasketFitter.MAX_STOCKS) {
            throw new BadInputException("a joint fit takes at most " + BasketFitter.MAX_STOCKS
                    + " stocks: simulate fewer, or set fit.joint = false");
        }
    }

    /**
     * Simulates and fits one path, which depends only on the seed, the horizon and its number. The draws are in a
     * basket's order.
     */
    List<Draw> replicate(double horizon, int replication) {
        Model model = market.model().describe();
        List<Tape> tapes = Simulator.tapes(
                market, horizon, Simulator.seed(Simulator.seed(seed, Double.doubleToLongBits(horizon)), replication));
        List<Fit> stocks = new ArrayList<>();
        List<Leg> legs = new ArrayList<>();
        for (int i = 0; i < tapes.size(); i++) {
            Realised realised = new Realised(tapes.get(i));
            stocks.add(StockFitter.fit(model, tapes.get(i), realised, fit));
            if (stocks.get(i).hasEstimates()) {
                legs.add(Leg.of(
                        market.stocks().get(i).symbol(), model, tapes.get(i), stocks.get(i), realised, fit.kernel()));
            }
        }
        boolean allFitted = legs.size() == tapes.size();
        BiFunction<Integer, Integer, Fit> pair = (i, j) -> allFitted
                ? PairFitter.fit(legs.get(i), legs.get(j))
                : Fit.without(Status.FAILED, "a stock has no estimates");
        if (joint && allFitted && legs.size() > 1) {
            Basket basket = new Basket(model, tapes);
            Fit all = BasketFitter.fit(basket, legs, fit);
            IntStream.range(0, legs.size())
                    .forEach(i -> stocks.set(
                            i, BasketFitter.stock(basket, all, i, legs.get(i).realised())));
            pair = (i, j) -> BasketFitter.pair(basket, all, i, j, legs);
        }
        List<Draw> draws = new ArrayList<>();
        stocks.forEach(stock -> IntStream.range(0, model.size()).forEach(p -> draws.add(draw(stock, p))));
        for (int j = 0; j < tapes.size(); j++) {
            for (int i = 0; i < j; i++) {
                draws.add(draw(pair.apply(i, j), 0));
            }
        }
        return draws;
    }

    private static Draw draw(Fit fit, int parameter) {
        return new Draw(fit.hasEstimates() ? fit.estimates().get(parameter) : null, fit.status());
    }
}
