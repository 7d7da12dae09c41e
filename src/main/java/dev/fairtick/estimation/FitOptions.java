package dev.fairtick.estimation;

import dev.fairtick.likelihood.KernelChoice;
import java.io.Serializable;

/**
 * How fits are made.
 *
 * @param minEvents with fewer events than this, a stock-day is not fitted
 * @param budget the work that one stock's fit, or one run of the series engine on it, may do, in the units of a {@link
 *     Budget}
 * @param tolerance the numerical error of the log-likelihood, in nats, at which refinement may stop
 */
public record FitOptions(
        Engine engine,
        KernelChoice kernel,
        int minEvents,
        double budget,
        double tolerance,
        Series series,
        Volatility volatility)
        implements Serializable {

    /** What computes a stock's own likelihood. */
    public enum Engine {
        LATTICE,
        GAUSSIAN,
        SERIES
    }

    /** Whether the volatility is estimated with the other parameters, or held at the realised one. */
    public enum Volatility {
        FREE,
        REALISED
    }

    /**
     * The paper's method.
     *
     * @param degree the highest total degree of the power series
     * @param step the longest Euler step, in seconds
     * @param restarts how many runs of CMA-ES the best is taken from
     */
    public record Series(int degree, double step, int restarts, long seed) implements Serializable {}

    public FitOptions {
        if (minEvents < 1 || !(budget > 0) || !(tolerance > 0)) {
            throw new IllegalArgumentException("minEvents, budget and tolerance must be positive");
        }
    }

    /** Options under which the volatility is free. */
    public FitOptions(
            Engine engine, KernelChoice kernel, int minEvents, double budget, double tolerance, Series series) {
        this(engine, kernel, minEvents, budget, tolerance, series, Volatility.FREE);
    }

    /** The defaults of conf/calibration.conf. */
    public static FitOptions defaults() {
        return new FitOptions(Engine.LATTICE, KernelChoice.VECTOR, 30, 3e10, 1, new Series(6, 0.05, 6, 1));
    }

    public FitOptions withEngine(Engine engine) {
        return new FitOptions(engine, kernel, minEvents, budget, tolerance, series, volatility);
    }

    public FitOptions withKernel(KernelChoice kernel) {
        return new FitOptions(engine, kernel, minEvents, budget, tolerance, series, volatility);
    }

    public FitOptions withMinEvents(int minEvents) {
        return new FitOptions(engine, kernel, minEvents, budget, tolerance, series, volatility);
    }

    public FitOptions withBudget(double budget) {
        return new FitOptions(engine, kernel, minEvents, budget, tolerance, series, volatility);
    }

    public FitOptions withTolerance(double tolerance) {
        return new FitOptions(engine, kernel, minEvents, budget, tolerance, series, volatility);
    }

    public FitOptions withSeries(Series series) {
        return new FitOptions(engine, kernel, minEvents, budget, tolerance, series, volatility);
    }

    public FitOptions withVolatility(Volatility volatility) {
        return new FitOptions(engine, kernel, minEvents, budget, tolerance, series, volatility);
    }
}
