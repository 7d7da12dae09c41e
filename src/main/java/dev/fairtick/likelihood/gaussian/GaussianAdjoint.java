package dev.fairtick.likelihood.gaussian;

import dev.fairtick.likelihood.cells.Sensitivity;
import java.util.List;

/**
 * Runs a {@link GaussianFilter} backwards from its stack, which gives all its derivatives at about twice its cost.
 */
final class GaussianAdjoint {
    /** For each stock, the derivatives with respect to its trace. */
    final List<Sensitivity> stocks;

    /** The derivatives with respect to the entries of {@link GaussianFilter#diffusion}. */
    final double[] diffusion;

    private final GaussianFilter filter;
    private final AdjointStack stack;
    private final int size;
    private final GaussianStep step;
    private final double[] meanBar;
    private final double[] covarianceBar;
    private final double[] column;
    private final double[] product;
    private double pullBar;
    private double shrinkBar;

    GaussianAdjoint(GaussianFilter filter, AdjointStack stack) {
        this.filter = filter;
        this.stack = stack;
        size = filter.traces.size();
        stocks = filter.traces.stream()
                .map(trace -> new Sensitivity(trace.slopes.length, trace.time.length))
                .toList();
        step = new GaussianStep(filter.traces);
        diffusion = new double[size * size];
        meanBar = new double[size];
        covarianceBar = new double[size * size];
        column = new double[size];
        product = new double[size];
    }

    /** Goes back through every cell, and leaves the derivatives in {@link #stocks} and {@link #diffusion}. */
    void run() {
        int[] next = filter.traces.stream().mapToInt(trace -> trace.time.length).toArray();
        for (int n = filter.stockOf.length - 1; n >= 0; n--) {
            retreat(filter.stockOf[n], --next[filter.stockOf[n]]);
            for (int entry = 0; entry < diffusion.length; entry++) {
                diffusion[entry] += filter.elapsed[n] * covarianceBar[entry];
            }
        }
    }

    private void retreat(int stock, int cell) {
        CellTrace trace = filter.traces.get(stock);
        if (trace.opensSpell[cell]) {
            GaussianFilter.forget(stock, meanBar, covarianceBar);
        } else if (GaussianFilter.hasHazard(trace, cell)) {
            step.remainingAdjoint = 0;
            do {
                pop();
                step.take(trace, cell, stack.gap, column[stock], stack.remaining);
                step.retreat(trace, cell, stack.gap, column[stock], pullBar, shrinkBar, stocks.get(stock));
                undoUpdate(stock, step.pull, step.shrink, step.meanAdjoint, step.varianceAdjoint);
            } while (stack.remaining < 1);
        } else {
            pop();
            double tilt = trace.tilt[cell];
            stocks.get(stock).tilt[cell] = stack.gap + tilt * column[stock] + pullBar;
            undoUpdate(stock, tilt, 0, tilt, 0.5 * tilt * tilt);
        }
    }

    private void pop() {
        stack.pop(column);
        pullBar = 0;
        shrinkBar = 0;
        for (int i = 0; i < size; i++) {
            product[i] = 0;
            for (int j = 0; j < size; j++) {
                product[i] += covarianceBar[i * size + j] * column[j];
            }
            pullBar += meanBar[i] * column[i];
            shrinkBar -= product[i] * column[i];
        }
    }

    private void undoUpdate(int stock, double pull, double shrink, double gapBar, double varianceBar) {
        for (int j = 0; j < size; j++) {
            double half = 0.5 * pull * meanBar[j] - shrink * product[j];
            covarianceBar[stock * size + j] += half;
            covarianceBar[j * size + stock] += half;
        }
        covarianceBar[stock * size + stock] += varianceBar;
        meanBar[stock] += gapBar;
    }
}
