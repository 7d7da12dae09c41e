package dev.fairtick.estimation;

import dev.fairtick.Internal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/** The covariance matrix of a fit's estimates, in their order. An entry is NaN where a standard error is. */
public final class Covariance implements Serializable {
    /** The matrix of no rows, which a fit has if its covariances are not known. */
    public static final Covariance NONE = of(0, (i, j) -> 0, (i, j) -> 0);

    private static final long serialVersionUID = 1;

    /** The lower triangles, row by row. */
    private final double[][] plain;

    private final double[][] robust;

    private Covariance(double[][] plain, double[][] robust) {
        this.plain = plain;
        this.robust = robust;
    }

    /** Asks for the entries of row i and column j, with j up to i. */
    @Internal
    public static Covariance of(
            int size, ToDoubleBiFunction<Integer, Integer> plain, ToDoubleBiFunction<Integer, Integer> robust) {
        return new Covariance(triangle(size, plain), triangle(size, robust));
    }

    /** The matrix of estimates that are taken to be uncorrelated. */
    static Covariance diagonal(List<Estimate> estimates) {
        return of(
                estimates.size(),
                (i, j) -> i.equals(j) ? Math.pow(estimates.get(i).stdError(), 2) : 0,
                (i, j) -> i.equals(j) ? Math.pow(estimates.get(i).robustStdError(), 2) : 0);
    }

    public int size() {
        return plain.length;
    }

    /** From the curvature, as {@link Estimate#stdError} is. */
    public double get(int i, int j) {
        return plain[Math.max(i, j)][Math.min(i, j)];
    }

    /** From the scores of blocks of time, as {@link Estimate#robustStdError} is. */
    public double robust(int i, int j) {
        return robust[Math.max(i, j)][Math.min(i, j)];
    }

    Covariance part(int from, int to) {
        return size() == 0
                ? this
                : of(to - from, (i, j) -> get(from + i, from + j), (i, j) -> robust(from + i, from + j));
    }

    /** Vectors whose outer products add up to this matrix, without the estimates that have no standard error. */
    List<double[]> axes() {
        int[] known = IntStream.range(0, size()).filter(i -> get(i, i) > 0).toArray();
        if (known.length == 0) {
            return List.of();
        }
        // Scaled to a unit diagonal, so that the units of a signal do not matter.
        double[] errors =
                Arrays.stream(known).mapToDouble(i -> Math.sqrt(get(i, i))).toArray();
        double[][] scaled = new double[known.length][known.length];
        for (int i = 0; i < known.length; i++) {
            for (int j = 0; j < known.length; j++) {
                scaled[i][j] = get(known[i], known[j]) / (errors[i] * errors[j]);
            }
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(scaled));
        List<double[]> axes = new ArrayList<>();
        for (int n = 0; n < known.length; n++) {
            double[] direction = eigen.getEigenvector(n).toArray();
            // Rounding can flip an eigenvector, and a difference taken the other way is not quite the same.
            double length = Math.copySign(Math.sqrt(Math.max(0, eigen.getEigenvalue(n))), direction[0]);
            double[] axis = new double[size()];
            for (int i = 0; i < known.length; i++) {
                axis[known[i]] = length * direction[i] * errors[i];
            }
            axes.add(axis);
        }
        return axes;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Covariance that
                && Arrays.deepEquals(plain, that.plain)
                && Arrays.deepEquals(robust, that.robust);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(plain);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(plain);
    }

    private static double[][] triangle(int size, ToDoubleBiFunction<Integer, Integer> entry) {
        double[][] rows = new double[size][];
        Arrays.setAll(
                rows,
                i -> IntStream.rangeClosed(0, i)
                        .mapToDouble(j -> entry.applyAsDouble(i, j))
                        .toArray());
        return rows;
    }
}
