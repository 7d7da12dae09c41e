package dev.fairtick.likelihood.gaussian;

import dev.fairtick.likelihood.Budget;
import dev.fairtick.model.Correlations;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a Gaussian law of several efficient prices, and takes the cells of all their traces in order of time. Events
 * are exact for a Gaussian law; hazards go through {@link GaussianStep}. With no correlation the value is exactly the
 * sum of the single stocks' values.
 */
final class GaussianFilter {
    /** A cell that needs more steps has rates beyond any that a double can follow. */
    private static final int MAX_STEPS = 5000;

    /** What a cell costs, in the units of a {@link Budget}. */
    static final int CELL_WORK = 25;

    final List<CellTrace> traces;

    /** For each cell in order of time, its stock and the seconds since the one before. */
    final byte[] stockOf;

    final double[] elapsed;

    private final int size;
    private final double[] mean;
    private final double[] covariance;
    private final double[] column;
    private final GaussianStep step;

    GaussianFilter(List<CellTrace> traces) {
        this.traces = traces;
        size = traces.size();
        mean = new double[size];
        covariance = new double[size * size];
        column = new double[size];
        step = new GaussianStep(traces);
        stockOf = new byte[traces.stream().mapToInt(trace -> trace.time.length).sum()];
        elapsed = new double[stockOf.length];
        mergeByTime();
    }

    /** The value without the potentials' constants. The stack, if given, is filled for {@link GaussianAdjoint}. */
    double value(Correlations correlations, @Nullable AdjointStack stack) {
        double[] diffusion = diffusion(correlations);
        Arrays.fill(mean, 0);
        Arrays.fill(covariance, 0);
        int[] next = new int[size];
        double value = 0;
        for (int n = 0; n < stockOf.length && Double.isFinite(value); n++) {
            for (int entry = 0; entry < diffusion.length; entry++) {
                covariance[entry] += elapsed[n] * diffusion[entry];
            }
            value += absorb(stockOf[n], next[stockOf[n]]++, stack);
        }
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    /** The covariance that the efficient prices gain in a second. */
    double[] diffusion(Correlations correlations) {
        double[] diffusion = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                diffusion[i * size + j] = correlations.get(i, j) * traces.get(i).volatility * traces.get(j).volatility;
            }
        }
        return diffusion;
    }

    /** Zeroes a stock's entry of a vector, and its row and column of a matrix. */
    static void forget(int stock, double[] vector, double[] matrix) {
        vector[stock] = 0;
        for (int j = 0; j < vector.length; j++) {
            matrix[stock * vector.length + j] = 0;
            matrix[j * vector.length + stock] = 0;
        }
    }

    /** Whether a cell has length. One that has none holds an instant's events, or opens a spell. */
    static boolean hasHazard(CellTrace trace, int cell) {
        for (double[] hazard : trace.hazard) {
            if (hazard[cell] > 0) {
                return true;
            }
        }
        return false;
    }

    private double absorb(int stock, int cell, @Nullable AdjointStack stack) {
        CellTrace trace = traces.get(stock);
        if (trace.opensSpell[cell]) {
            forget(stock, mean, covariance);
            return 0;
        }
        if (!hasHazard(trace, cell)) {
            double tilt = trace.tilt[cell];
            double x = read(stock, trace.anchor[cell], 1, stack);
            update(tilt, 0);
            return tilt * (x + 0.5 * tilt * column[stock]);
        }
        double value = 0;
        double remaining = 1;
        for (int steps = 0; remaining > 0; steps++) {
            // The stack marks a cell's first step by a remaining share of exactly 1. A tiny first step could leave
            // the share at 1 by rounding, so later steps are kept under it.
            double x = read(stock, trace.anchor[cell], steps == 0 ? 1 : Math.min(remaining, Math.nextDown(1.0)), stack);
            step.take(trace, cell, x, column[stock], remaining);
            update(step.pull, step.shrink);
            remaining -= step.share;
            value += step.value;
            if (steps == MAX_STEPS || !Double.isFinite(value)) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        return value;
    }

    /** Loads a stock's column of the covariance, and returns its mean gap from the anchor. */
    private double read(int stock, int anchor, double remaining, @Nullable AdjointStack stack) {
        for (int j = 0; j < size; j++) {
            column[j] = covariance[stock * size + j];
        }
        double x = mean[stock] - anchor;
        if (stack != null) {
            stack.push(column, x, remaining);
        }
        return x;
    }

    private void update(double pull, double shrink) {
        for (int i = 0; i < size; i++) {
            mean[i] += pull * column[i];
            for (int j = 0; j < size; j++) {
                covariance[i * size + j] -= column[i] * column[j] * shrink;
            }
        }
    }

    private void mergeByTime() {
        int[] next = new int[size];
        double[] offset = traces.stream()
                .mapToDouble(trace -> (trace.originNanos - traces.get(0).originNanos) / 1e9)
                .toArray();
        double last = 0;
        for (int n = 0; n < stockOf.length; n++) {
            double earliest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < size; i++) {
                double[] time = traces.get(i).time;
                if (next[i] < time.length && time[next[i]] + offset[i] < earliest) {
                    earliest = time[next[i]] + offset[i];
                    stockOf[n] = (byte) i;
                }
            }
            next[stockOf[n]]++;
            elapsed[n] = n == 0 ? 0 : earliest - last;
            last = earliest;
        }
    }
}
