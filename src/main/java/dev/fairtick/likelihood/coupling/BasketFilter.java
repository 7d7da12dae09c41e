package dev.fairtick.likelihood.coupling;

import dev.fairtick.likelihood.cells.Blocks;
import dev.fairtick.model.Correlations;
import java.util.Arrays;
import java.util.List;

/**
 * The Kalman filter of several stocks' readings on one clock. The state is their Brownian motions at the start of a
 * cell. A reading shares the cell's moves with the next state, as {@link Timing} says, so the gain allows for that.
 *
 * <p>The derivatives come from the disturbance smoother of Durbin and Koopman, whose r, N, u and D keep their names.
 */
final class BasketFilter {
    private final List<Readings> stocks;
    private final Correlations correlations;
    private final Clock clock;
    private final int size;

    /** For each cell: the inverse covariance of the innovations, its product with them, and the gain. */
    private final double[][][] inverses;

    private final double[][] weighted;
    private final double[][][] gains;

    BasketFilter(List<Readings> stocks, Correlations correlations) {
        this.stocks = stocks;
        this.correlations = correlations;
        clock = stocks.get(0).clock;
        size = stocks.size();
        inverses = new double[clock.cells()][][];
        weighted = new double[clock.cells()][];
        gains = new double[clock.cells()][][];
    }

    /** The log-likelihood of each block given the earlier ones, up to a constant that each stock has alone too. */
    double[] forward(Blocks blocks) {
        double[] values = new double[blocks.count()];
        double[] mean = new double[size];
        double[][] covariance = new double[size][size];
        for (int cell = 0; cell < clock.cells(); cell++) {
            reopen(cell, mean, covariance, clock.seconds());
            values[blocks.at(clock.start(cell))] += step(cell, mean, covariance);
        }
        return values;
    }

    /**
     * Adds a multiple of the derivatives of the last {@link #forward} pass to each stock's slopes.
     *
     * @return those with respect to the correlation of i and j, in row j and column i below the diagonal
     */
    double[][] backward(double multiple, List<Slopes> slopes) {
        double[][] byCorrelation = new double[size][size];
        double[] r = new double[size];
        double[][] n = new double[size][size];
        for (int cell = clock.cells() - 1; cell >= 0; cell--) {
            double[][] transposed = Matrices.transpose(gains[cell]);
            double[][] kn = Matrices.timesTransposed(transposed, n);
            double[][] d = Matrices.timesTransposed(kn, transposed);
            double[] u = Matrices.times(transposed, r);
            for (int j = 0; j < size; j++) {
                u[j] = weighted[cell][j] - u[j];
                for (int i = 0; i < size; i++) {
                    d[i][j] += inverses[cell][i][j];
                }
            }
            for (int j = 0; j < size; j++) {
                slopes.get(j).byValue[cell] -= multiple * u[j];
                slopes.get(j).byLogNoise[cell] += multiple * 0.5 * (u[j] * u[j] - d[j][j]) * stocks.get(j).noise[cell];
                for (int i = 0; i < j; i++) {
                    byCorrelation[j][i] += clock.seconds()
                            * (overlap(cell, i, j) * (u[i] * u[j] - d[i][j])
                                    + level(cell, i) * (u[i] * r[j] + kn[i][j])
                                    + level(cell, j) * (u[j] * r[i] + kn[j][i])
                                    + (r[i] * r[j] - n[i][j]));
                }
            }
            for (int i = 0; i < size; i++) {
                r[i] += u[i];
                for (int j = 0; j <= i; j++) {
                    n[i][j] += d[i][j] - kn[i][j] - kn[j][i];
                    n[j][i] = n[i][j];
                }
            }
            reopen(cell, r, n, 0);
        }
        return byCorrelation;
    }

    /** Cuts each stock whose spell opens in this cell loose from the others and from its past. */
    private void reopen(int cell, double[] vector, double[][] matrix, double diagonal) {
        for (int i = 0; i < size; i++) {
            if (stocks.get(i).opens.get(cell)) {
                vector[i] = 0;
                Arrays.fill(matrix[i], 0);
                for (double[] row : matrix) {
                    row[i] = 0;
                }
                matrix[i][i] = diagonal;
            }
        }
    }

    private double step(int cell, double[] mean, double[][] covariance) {
        double[] innovation = new double[size];
        double[][] inverse = new double[size][size];
        double[][] cross = new double[size][size];
        for (int i = 0; i < size; i++) {
            innovation[i] = stocks.get(i).value[cell] - mean[i];
            for (int j = 0; j < size; j++) {
                double shared = clock.seconds() * correlations.get(i, j);
                inverse[i][j] = covariance[i][j] + shared * overlap(cell, i, j);
                cross[i][j] = covariance[i][j] + shared * level(cell, j);
            }
            inverse[i][i] += stocks.get(i).noise[cell];
        }
        double logDeterminant = Matrices.invert(inverse);
        inverses[cell] = inverse;
        weighted[cell] = Matrices.times(inverse, innovation);
        gains[cell] = Matrices.timesTransposed(cross, inverse);
        for (int i = 0; i < size; i++) {
            mean[i] += Matrices.dot(gains[cell][i], innovation);
            for (int j = 0; j <= i; j++) {
                covariance[i][j] += clock.seconds() * correlations.get(i, j) - Matrices.dot(gains[cell][i], cross[j]);
                covariance[j][i] = covariance[i][j];
            }
        }
        return -0.5 * (Matrices.dot(innovation, weighted[cell]) + logDeterminant);
    }

    private double level(int cell, int stock) {
        return stocks.get(stock).timing.level[cell];
    }

    /** The integral over a cell of the product of two stocks' F. */
    private double overlap(int cell, int i, int j) {
        Timing one = stocks.get(i).timing;
        return i == j
                ? one.square[cell]
                : level(cell, i) * level(cell, j) + (double) one.slope[cell] * stocks.get(j).timing.slope[cell];
    }
}
