package dev.fairtick.likelihood;

import dev.fairtick.model.Basket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A basket's likelihood: the sum of its stocks' lattice values, plus the Gaussian value of all together less their
 * Gaussian values apart. It is exact without correlation. Fineness applies to the lattices alone.
 */
public final class JointLikelihood implements Likelihood {
    /**
     * One stock's lattice value less its Gaussian one. It remembers a result, as differences move one stock at a time.
     */
    private static final class Own {
        final LatticeLikelihood lattice;
        final GaussianLikelihood gaussian;
        final double[] gradient;
        double[] parameters = new double[0];
        double value;

        Own(LatticeLikelihood lattice, GaussianLikelihood gaussian, int size) {
            this.lattice = lattice;
            this.gaussian = gaussian;
            gradient = new double[size];
        }

        void evaluate(double[] at) {
            if (!Arrays.equals(at, parameters)) {
                double[] subtracted = new double[at.length];
                value = lattice.valueAndGradient(at, gradient) - gaussian.valueAndGradient(at, subtracted);
                Arrays.setAll(gradient, i -> gradient[i] - subtracted[i]);
                parameters = at;
            }
        }
    }

    private final Basket basket;
    private final KernelChoice kernel;
    private final Budget budget;
    private final GaussianLikelihood together;
    private final List<Own> stocks = new ArrayList<>();

    private JointLikelihood(
            Basket basket,
            double[] parameters,
            KernelChoice kernel,
            Budget budget,
            IntFunction<LatticeLikelihood> lattices) {
        this.basket = basket;
        this.kernel = kernel;
        this.budget = budget;
        together = new GaussianLikelihood(basket, parameters, 0, kernel, budget);
        for (int i = 0; i < basket.stocks(); i++) {
            Basket alone = Basket.of(basket.model(), basket.tapes().get(i));
            GaussianLikelihood gaussian = new GaussianLikelihood(alone, basket.own(parameters, i), 0, kernel, budget);
            stocks.add(new Own(lattices.apply(i), gaussian, basket.model().size()));
        }
    }

    /** Lays out the lattices and time steps for parameters near these, which are in the basket's order. */
    public static JointLikelihood of(
            Basket basket, double[] parameters, int fineness, KernelChoice kernel, Budget budget) {
        return new JointLikelihood(
                basket,
                parameters,
                kernel,
                budget,
                i -> LatticeLikelihood.of(
                        basket.model(), basket.tapes().get(i), basket.own(parameters, i), fineness, kernel, budget));
    }

    @Override
    public JointLikelihood remesh(double[] parameters, int fineness) {
        return new JointLikelihood(
                basket,
                parameters,
                kernel,
                budget,
                i -> stocks.get(i).lattice.remesh(basket.own(parameters, i), fineness));
    }

    @Override
    public double value(double[] parameters) {
        double value = together.value(parameters);
        for (int i = 0; i < stocks.size(); i++) {
            double[] own = basket.own(parameters, i);
            value += stocks.get(i).lattice.value(own) - stocks.get(i).gaussian.value(own);
        }
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double valueAndGradient(double[] parameters, double[] gradient) {
        double value = together.valueAndGradient(parameters, gradient);
        for (int i = 0; i < stocks.size() && Double.isFinite(value); i++) {
            Own stock = stocks.get(i);
            stock.evaluate(basket.own(parameters, i));
            value += stock.value;
            for (int p = 0; p < stock.gradient.length; p++) {
                gradient[basket.offset(i) + p] += stock.gradient[p];
            }
        }
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }
}
