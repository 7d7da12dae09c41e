package dev.fairtick.likelihood;

import dev.fairtick.model.Basket;

/** The three engines behind one face, with fine steps, so that one suite of problems runs against them all. */
enum Engines {
    LATTICE,
    GAUSSIAN,
    SERIES;

    /** The value, or NaN if the series diverges. */
    double value(Basket basket, double[] parameters) {
        return this == SERIES
                ? new SeriesLikelihood(basket, 6, 0.01, Budget.unlimited())
                        .value(parameters)
                        .orElse(Double.NaN)
                : likelihood(basket, parameters, 4).value(parameters);
    }

    Likelihood likelihood(Basket basket, double[] parameters, int fineness) {
        return this == LATTICE
                ? JointLikelihood.of(basket, parameters, fineness, KernelChoice.VECTOR, Budget.unlimited())
                : new GaussianLikelihood(basket, parameters, fineness, KernelChoice.VECTOR, Budget.unlimited());
    }
}
