package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Observation;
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
import dev.fairtick.model.Term;
import dev.fairtick.simulation.Market;
import dev.fairtick.simulation.Simulated;
import dev.fairtick.simulation.Simulator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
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
        Simulated market,
        List<Double> horizons,
        int replications,
        long seed,
        FitOptions fit,
        boolean joint,
        List<Published> published)
        implements Serializable {

    /** A published mean squared error, in ticks and seconds. The symbol of a correlation is its two, with a comma. */
    public record Published(String symbol, @Nullable String event, String term, double horizon, double mse)
            implements Serializable {}

    /** One parameter's estimate on one path, if there is one, and the status of the fit that it came from. */
    public record Draw(@Nullable Estimate estimate, Status status) implements Serializable {}

    public Study {
        horizons = List.copyOf(horizons);
        published = List.copyOf(published);
        if (joint && market.symbols().size() > BasketFitter.MAX_STOCKS) {
            throw new BadInputException("a joint fit takes at most " + BasketFitter.MAX_STOCKS
                    + " stocks: simulate fewer, or set fit.joint = false");
        }
    }

    /**
     * Simulates and fits one path, which depends only on the seed, the horizon and its number. The draws are in the
     * order of the market's truth.
     */
    public List<Draw> replicate(double horizon, int replication) {
        List<Observation> days = market.observe(
                horizon, Simulator.seed(Simulator.seed(seed, Double.doubleToLongBits(horizon)), replication));
        List<String> symbols = market.symbols();
        List<Model> models = new ArrayList<>();
        List<Fit> stocks = new ArrayList<>();
        List<Leg> legs = new ArrayList<>();
        for (int i = 0; i < days.size(); i++) {
            Basket own = market.family(i).basket(List.of(days.get(i)));
            Tape tape = own.tapes().get(0);
            Realised realised = new Realised(tape);
            models.add(own.model());
            stocks.add(StockFitter.fit(own.model(), tape, realised, fit));
            if (stocks.get(i).hasEstimates() && days.size() > 1) {
                legs.add(Leg.of(symbols.get(i), own.model(), tape, stocks.get(i), realised, fit.kernel()));
            }
        }
        boolean allFitted = legs.size() == days.size();
        BiFunction<Integer, Integer, Fit> pair = (i, j) -> allFitted
                ? PairFitter.fit(legs.get(i), legs.get(j))
                : Fit.without(Status.FAILED, "a stock has no estimates");
        if (joint && allFitted) {
            Basket basket = market.family(0).basket(days);
            List<Leg> shared = IntStream.range(0, legs.size())
                    .mapToObj(i -> legs.get(i).under(models.get(i).terms(), basket.model()))
                    .toList();
            Fit all = BasketFitter.fit(basket, shared, fit);
            IntStream.range(0, legs.size())
                    .forEach(i -> stocks.set(
                            i, BasketFitter.stock(basket, all, i, legs.get(i).realised())));
            Collections.fill(models, basket.model());
            pair = (i, j) -> BasketFitter.pair(basket, all, i, j, shared);
        }
        List<Draw> draws = new ArrayList<>();
        for (Market.Truth truth : market.truth()) {
            if (!truth.term().equals(Market.CORRELATION)) {
                int stock = symbols.indexOf(truth.symbol());
                List<Term> terms = models.get(stock).terms();
                draws.add(draw(
                        stocks.get(stock),
                        IntStream.range(0, terms.size())
                                .filter(p -> terms.get(p).name().equals(truth.term())
                                        && Objects.equals(terms.get(p).event(), truth.event()))
                                .findFirst()
                                .orElse(-1)));
            }
        }
        for (int j = 0; j < days.size(); j++) {
            for (int i = 0; i < j; i++) {
                draws.add(draw(pair.apply(i, j), 0));
            }
        }
        return draws;
    }

    /** The parameter is -1 for a term that the path had too few events for. */
    private static Draw draw(Fit fit, int parameter) {
        return new Draw(fit.hasEstimates() && parameter >= 0 ? fit.estimates().get(parameter) : null, fit.status());
    }
}
