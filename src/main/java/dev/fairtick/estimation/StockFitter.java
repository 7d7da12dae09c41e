package dev.fairtick.estimation;

import dev.fairtick.BadInputException;
import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.GaussianLikelihood;
import dev.fairtick.likelihood.JointLikelihood;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.likelihood.Likelihood;
import dev.fairtick.likelihood.cells.Blocks;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.exception.MathRuntimeException;

/** Fits one stock-day's own coefficients and volatility. Whatever goes wrong with the data ends in a status. */
public final class StockFitter {
    /** An approximate engine whose value is further than this from the lattice's, in nats, is doubted. */
    static final double AGREEMENT = 2;

    private final Basket basket;
    private final Model model;
    private final Tape tape;
    private final FitOptions options;
    private final Budget budget;
    private final Blocks blocks;
    private final StartingPoints start;
    private final Coordinates coordinates;

    private StockFitter(Model model, Tape tape, Realised realised, FitOptions options) {
        this.model = model;
        this.tape = tape;
        this.options = options;
        basket = Basket.of(model, tape);
        budget = new Budget(options.budget());
        blocks = Blocks.of(List.of(tape), Blocks.USUAL);
        start = new StartingPoints(model, tape, realised, options);
        coordinates = Coordinates.of(basket, List.of(start));
    }

    public static Fit fit(Model model, Tape tape, Realised realised, FitOptions options) {
        if (tape.events() < options.minEvents()) {
            String reason = tape.rows() == 0
                    ? "no time in the window was observed"
                    : tape.events() + " events in the window, and fit.min-events is " + options.minEvents();
            return Fit.without(Status.TOO_FEW_EVENTS, reason);
        }
        try {
            Fit fit = new StockFitter(model, tape, realised, options).fit();
            return fit.hasEstimates()
                    ? fit.with(FitChecks.ofStock(model, fit.estimates(), realised.volatility()))
                    : fit;
        } catch (BadInputException | Budget.ExhaustedException | MathRuntimeException e) {
            return Fit.without(Status.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private Fit fit() {
        return switch (options.engine()) {
            case LATTICE -> search();
            case GAUSSIAN -> checkAgainstLattice(basket, search(), options, "gaussian");
            case SERIES -> SeriesFitter.fit(basket, List.of(start), options);
        };
    }

    /** Searches from the most likely start, and from the others too if that ends badly. */
    private Fit search() {
        List<double[]> candidates = start.candidates().stream()
                .map(candidate -> Map.entry(coarse(candidate).value(candidate), candidate))
                .sorted(Map.Entry.<Double, double[]>comparingByKey().reversed())
                .map(Map.Entry::getValue)
                .toList();
        Search best = explore(candidates.get(0));
        for (int next = 1; next < candidates.size() && needsRestart(best); next++) {
            Search other = explore(candidates.get(next));
            best = other.isAbove(best) ? other : best;
        }
        best.refine(options.tolerance());
        return best.fit();
    }

    private Search explore(double[] candidate) {
        Search search = new Search(coordinates, coarse(candidate), 0, candidate, start.scales(candidate));
        search.explore();
        return search;
    }

    private boolean needsRestart(Search search) {
        return !search.converged
                || FitChecks.isIllDetermined(model, search.fit().estimates(), start.volatility);
    }

    private Likelihood coarse(double[] parameters) {
        return options.engine() == FitOptions.Engine.GAUSSIAN
                ? new GaussianLikelihood(basket, parameters, 0, options.kernel(), budget)
                : LatticeLikelihood.narrowing(model, tape, parameters, options.kernel(), budget, blocks);
    }

    /** Takes the distance from the lattice's value at the estimates as the numerical error of an approximate engine. */
    static Fit checkAgainstLattice(Basket basket, Fit fit, FitOptions options, String engine) {
        if (!fit.hasEstimates()) {
            return fit;
        }
        Budget budget = new Budget(options.budget() * basket.stocks());
        double exact = JointLikelihood.of(basket, fit.values(), 4, options.kernel(), budget)
                .value(fit.values());
        return withError(
                fit,
                Math.abs(fit.logLikelihood() - exact),
                "the " + engine + " engine is %.3g nats from the lattice here");
    }

    static Fit withError(Fit fit, double error, String doubt) {
        return new Fit(fit.status(), fit.estimates(), fit.logLikelihood(), error, fit.findings(), fit.covariance())
                .with(
                        error <= AGREEMENT
                                ? List.of()
                                : List.of(new Finding(Doubt.APPROXIMATION, String.format(Locale.ROOT, doubt, error))));
    }
}
