package dev.fairtick.likelihood;

/** A log-likelihood as a smooth function of a parameter vector. Where it cannot be computed it is minus infinity. */
public interface Likelihood {
    double value(double[] parameters);

    /** Returns the value, and overwrites {@code gradient} with its derivatives if it is finite. */
    double valueAndGradient(double[] parameters, double[] gradient);

    /** The same likelihood, discretised for parameters near these. Each fineness, from 0 up, about halves the steps. */
    Likelihood remesh(double[] parameters, int fineness);
}
