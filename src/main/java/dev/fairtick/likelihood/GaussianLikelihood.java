package dev.fairtick.likelihood;

import dev.fairtick.model.Basket;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Gaussian engine: a basket's likelihood, by a filter that keeps only a mean and a covariance of the efficient
 * prices. It is close to exact where they barely move the rates, and hundreds of nats too high on real large-tick
 * stocks. The error is nearly the same with and without correlation, so the difference serves as the coupling.
 * Log-rates must be linear in the gap.
 */
public final class GaussianLikelihood implements Likelihood {
    private final Basket basket;
    private final KernelChoice kernel;
    private final Budget budget;
    private final List<Cells> cells = new ArrayList<>();
    private final List<Potentials> potentials = new ArrayList<>();

    /** Lays out the time steps for parameters near these, which are in the basket's order. */
    public GaussianLikelihood(Basket basket, double[] parameters, int fineness, KernelChoice kernel, Budget budget) {
        this.basket = basket;
        this.kernel = kernel;
        this.budget = budget;
        for (int i = 0; i < basket.stocks(); i++) {
            Tape tape = basket.tapes().get(i);
            cells.add(Trace.cells(basket.model(), tape, basket.own(parameters, i), fineness));
            potentials.add(new Potentials(basket.model(), tape, cells.get(i), kernel.create()));
        }
    }

    @Override
    public GaussianLikelihood remesh(double[] parameters, int fineness) {
        return new GaussianLikelihood(basket, parameters, fineness, kernel, budget);
    }

    @Override
    public double value(double[] parameters) {
        List<Trace> traces = new ArrayList<>();
        double constant = load(parameters, traces);
        return constant + new GaussianFilter(traces).value(basket.correlations(parameters), null);
    }

    @Override
    public double valueAndGradient(double[] parameters, double[] gradient) {
        List<Trace> traces = new ArrayList<>();
        double constant = load(parameters, traces);
        GaussianFilter filter = new GaussianFilter(traces);
        Journal journal = new Journal();
        double value = constant + filter.value(basket.correlations(parameters), journal);
        if (!Double.isFinite(value)) {
            return Double.NEGATIVE_INFINITY;
        }
        budget.spend(2.0 * GaussianFilter.CELL_WORK * filter.stockOf.length);
        GaussianAdjoint adjoint = new GaussianAdjoint(filter, journal);
        double[] diffusion = filter.diffusion(basket.correlations(parameters));
        int size = basket.stocks();
        for (int j = 0; j < size; j++) {
            double[] own = new double[basket.model().size()];
            potentials.get(j).pullBack(basket.own(parameters, j), adjoint.stocks.get(j), own);
            double volatility = traces.get(j).volatility;
            for (int i = 0; i < size; i++) {
                double derivative = 2 * adjoint.diffusion[i * size + j];
                own[basket.model().volatility()] += derivative * diffusion[i * size + j] / volatility;
                if (i < j) {
                    gradient[basket.pair(i, j)] = derivative * traces.get(i).volatility * volatility;
                }
            }
            System.arraycopy(own, 0, gradient, basket.offset(j), own.length);
        }
        return Arrays.stream(gradient).allMatch(Double::isFinite) ? value : Double.NEGATIVE_INFINITY;
    }

    private double load(double[] parameters, List<Trace> traces) {
        double constant = 0;
        for (int i = 0; i < basket.stocks(); i++) {
            double[] own = basket.own(parameters, i);
            budget.spend(potentials.get(i).work()
                    + (double) GaussianFilter.CELL_WORK * cells.get(i).size());

            traces.add(new Trace(basket.model(), basket.tapes().get(i), cells.get(i), potentials.get(i), own));
            constant += traces.get(i).constant;
        }
        return constant;
    }
}
