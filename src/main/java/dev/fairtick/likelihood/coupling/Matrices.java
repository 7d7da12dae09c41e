package dev.fairtick.likelihood.coupling;

/** Algebra on the small square matrices of a filter's step, where a library's checks and copies would cost the most. */
final class Matrices {
    private Matrices() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            product[i] = dot(matrix[i], vector);
        }
        return product;
    }

    /** The first matrix times the transpose of the second. */
    static double[][] timesTransposed(double[][] first, double[][] second) {
        double[][] product = new double[first.length][];
        for (int i = 0; i < first.length; i++) {
            product[i] = times(second, first[i]);
        }
        return product;
    }

    static double[][] transpose(double[][] matrix) {
        double[][] transposed = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                transposed[j][i] = matrix[i][j];
            }
        }
        return transposed;
    }

    /** Inverts a positive definite matrix in place, and returns the logarithm of the determinant that it had. */
    static double invert(double[][] matrix) {
        double logDeterminant = 0;
        for (int pivot = 0; pivot < matrix.length; pivot++) {
            double[] row = matrix[pivot];
            double scale = 1 / row[pivot];
            logDeterminant -= Math.log(scale);
            row[pivot] = 1;
            for (int j = 0; j < row.length; j++) {
                row[j] *= scale;
            }
            for (int i = 0; i < matrix.length; i++) {
                if (i != pivot) {
                    double multiple = matrix[i][pivot];
                    matrix[i][pivot] = 0;
                    for (int j = 0; j < row.length; j++) {
                        matrix[i][j] -= multiple * row[j];
                    }
                }
            }
        }
        return logDeterminant;
    }
}
