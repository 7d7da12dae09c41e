package dev.fairtick.calibration.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Linear and logistic regression through the origin, with a ridge penalty that is chosen by cross-validation.
 *
 * <p>The penalty on a coefficient is proportional to its column's sum of squares, so units do not matter. Rows must be
 * in order of time. Neighbours are strongly dependent, so what is left out in turn is each of ten consecutive blocks.
 * Where the columns forecast nothing, the heaviest penalty wins, and the coefficients are close to zero. Some
 * first columns can be exempt, so that a heavy penalty leaves the regression on those alone.
 *
 * <p>The logistic fit is Newton's method, written as reweighted least squares. Its penalty is cross-validated on the
 * quadratic approximation at the least penalised fit, which needs no further pass over the rows.
 */
final class RidgeRegression {
    private static final int BLOCKS = 10;

    /** The penalties that are tried, as multiples of a column's sum of squares: 1/16384 to 64, in steps of 1.4. */
    private static final double[] PENALTIES = IntStream.rangeClosed(-28, 12)
            .mapToDouble(power -> Math.pow(2, power / 2.0))
            .toArray();

    private static final int MAX_STEPS = 30;
    private static final double SETTLED = 1e-8;

    /** The loss, up to a constant, as a function of the coefficients b: {@code b' gram b / 2 - moment' b}. */
    private record Quadratic(RealMatrix gram, RealVector moment) {
        double at(RealVector b) {
            return gram.operate(b).dotProduct(b) / 2 - moment.dotProduct(b);
        }

        Quadratic plus(Quadratic other) {
            return new Quadratic(gram.add(other.gram), moment.add(other.moment));
        }

        Quadratic minus(Quadratic other) {
            return new Quadratic(gram.subtract(other.gram), moment.subtract(other.moment));
        }
    }

    /**
     * A logistic fit.
     *
     * @param heldOut each row's log-odds under the fit to the other blocks
     */
    @SuppressWarnings("ArrayRecordComponent") // Fits are never compared.
    record Logistic(double[] coefficients, double[] heldOut) {}

    private final double[][] rows;
    private final double[] targets;
    private final double[] squares;
    private final int exempt;

    /** Takes at least one row, a target for each, and how many of the first columns always get the least penalty. */
    RidgeRegression(double[][] rows, double[] targets, int exempt) {
        this.exempt = exempt;
        this.rows = rows;
        this.targets = targets;
        squares = new double[rows[0].length];
        for (double[] row : rows) {
            for (int j = 0; j < row.length; j++) {
                squares[j] += row[j] * row[j];
            }
        }
        // A column of zeros has the coefficient 0 under any positive penalty.
        Arrays.setAll(squares, j -> squares[j] > 0 ? squares[j] : 1);
    }

    static double dot(double[] coefficients, double[] row) {
        double sum = 0;
        for (int j = 0; j < coefficients.length; j++) {
            sum += coefficients[j] * row[j];
        }
        return sum;
    }

    static double probability(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** The least-squares coefficients under the best penalty. */
    double[] linear() {
        List<Quadratic> blocks = blocks(null);
        return solve(total(blocks), bestPenalty(blocks)).toArray();
    }

    /** The least-squares coefficients for errors whose variance differs between blocks, as it does between hours. */
    double[] weightedLinear() {
        double meanSquare = StatUtils.sumSq(targets) / targets.length;
        double[] scales = new double[rows.length];
        for (int block = 0; block < BLOCKS; block++) {
            int count = start(block + 1) - start(block);
            // A block's own variance is noisy where moves are few, so it is averaged with that of all.
            double variance = StatUtils.sumSq(targets, start(block), count) / count + meanSquare;
            Arrays.fill(scales, start(block), start(block + 1), variance > 0 ? 1 / Math.sqrt(variance) : 1);
        }
        double[][] scaled = IntStream.range(0, rows.length)
                .mapToObj(n -> MathArrays.scale(scales[n], rows[n]))
                .toArray(double[][]::new);
        return new RidgeRegression(scaled, MathArrays.ebeMultiply(scales, targets), exempt).linear();
    }

    /** The log-odds that a target is 1 and not 0, under the best penalty. */
    Logistic logistic() {
        double[] loose = logistic(PENALTIES[0]);
        double penalty = bestPenalty(blocks(loose));
        double[] coefficients = logistic(penalty);
        List<Quadratic> blocks = blocks(coefficients);
        Quadratic total = total(blocks);
        double[] heldOut = new double[rows.length];
        for (int block = 0; block < BLOCKS; block++) {
            double[] ofOthers = solve(total.minus(blocks.get(block)), penalty).toArray();
            for (int n = start(block); n < start(block + 1); n++) {
                heldOut[n] = dot(ofOthers, rows[n]);
            }
        }
        return new Logistic(coefficients, heldOut);
    }

    /** The coefficients under one penalty. */
    double[] logistic(double penalty) {
        RealVector coefficients = new ArrayRealVector(squares.length);
        for (int step = 0; step < MAX_STEPS; step++) {
            RealVector before = coefficients;
            coefficients = solve(total(blocks(before.toArray())), penalty);
            if (coefficients.getLInfDistance(before) < SETTLED) {
                break;
            }
        }
        return coefficients.toArray();
    }

    /** Each block's squared error or, about these coefficients, its logistic loss to second order. */
    private List<Quadratic> blocks(double @Nullable [] about) {
        List<Quadratic> blocks = new ArrayList<>();
        for (int block = 0; block < BLOCKS; block++) {
            double[][] gram = new double[squares.length][squares.length];
            double[] moment = new double[squares.length];
            for (int n = start(block); n < start(block + 1); n++) {
                double weight = 1;
                double response = targets[n];
                if (about != null) {
                    double logOdds = dot(about, rows[n]);
                    double p = probability(logOdds);
                    weight = p * (1 - p);
                    response += weight * logOdds - p;
                }
                double[] row = rows[n];
                for (int i = 0; i < moment.length; i++) {
                    moment[i] += response * row[i];
                    double[] line = gram[i];
                    double weighted = weight * row[i];
                    for (int j = 0; weighted != 0 && j <= i; j++) {
                        line[j] += weighted * row[j];
                    }
                }
            }
            for (int i = 0; i < moment.length; i++) {
                for (int j = 0; j < i; j++) {
                    gram[j][i] = gram[i][j];
                }
            }
            blocks.add(new Quadratic(MatrixUtils.createRealMatrix(gram), new ArrayRealVector(moment)));
        }
        return blocks;
    }

    /** The first row of a block. */
    private int start(int block) {
        return (int) ((long) block * rows.length / BLOCKS);
    }

    private static Quadratic total(List<Quadratic> blocks) {
        return blocks.stream().reduce(Quadratic::plus).orElseThrow();
    }

    /** The penalty under which the blocks are forecast best from each other. Of equals, the heaviest. */
    private double bestPenalty(List<Quadratic> blocks) {
        Quadratic total = total(blocks);
        double best = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        for (double penalty : PENALTIES) {
            double loss = blocks.stream()
                    .mapToDouble(block -> block.at(solve(total.minus(block), penalty)))
                    .sum();
            if (loss <= least) {
                least = loss;
                best = penalty;
            }
        }
        return best;
    }

    private RealVector solve(Quadratic loss, double penalty) {
        RealMatrix penalised = loss.gram().copy();
        for (int j = 0; j < squares.length; j++) {
            penalised.addToEntry(j, j, squares[j] * (j < exempt ? Math.min(penalty, PENALTIES[0]) : penalty));
        }
        return new CholeskyDecomposition(penalised, CholeskyDecomposition.DEFAULT_RELATIVE_SYMMETRY_THRESHOLD, 0)
                .getSolver()
                .solve(loss.moment());
    }
}
