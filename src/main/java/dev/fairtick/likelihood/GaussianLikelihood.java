package dev.fairtick.likelihood;

import dev.fairtick.likelihood.gaussian.GaussianEngine;
import dev.fairtick.model.Basket;

/**
 * The Gaussian engine: a basket's likelihood, by a filter that keeps only a mean and a covariance of the efficient
 * prices. It is close to exact where they barely move the rates, and hundreds of nats too high on real large-tick
 * stocks. Its correlations are not safe there either.
 * Log-rates must be linear in the gap.
 */
public final class GaussianLikelihood implements Likelihood {
    private final GaussianEngine engine;

    /** Lays out the time steps for parameters near these, which are in the basket's order. */
    public GaussianLikelihood(Basket basket, double[] parameters, int fineness, KernelChoice kernel, Budget budget) {
        this(new GaussianEngine(basket, parameters, fineness, kernel, budget));
    }

    private GaussianLikelihood(GaussianEngine engine) {
        this.engine = engine;
    }

    @Override
    public GaussianLikelihood remesh(double[] parameters, int fineness) {
        return new GaussianLikelihood(engine.remesh(parameters, fineness));
    }

    @Override
    public double value(double[] parameters) {
        return engine.value(parameters);
    }

    @Override
    public double valueAndGradient(double[] parameters, double[] gradient) {
        return engine.valueAndGradient(parameters, gradient);
    }
}
