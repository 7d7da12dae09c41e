package dev.fairtick.calibration.liquidity;

import java.util.Arrays;

/** The sums of the products of some series with each other. */
final class Products {
    /** The lower triangle. */
    private final double[][] sums;

    Products(int size) {
        sums = new double[size][];
        Arrays.setAll(sums, i -> new double[i + 1]);
    }

    /** Takes one value of each series. */
    void add(double[] values) {
        for (int i = 0; i < sums.length; i++) {
            double[] row = sums[i];
            double value = values[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += value * values[j];
            }
        }
    }

    double get(int i, int j) {
        return sums[Math.max(i, j)][Math.min(i, j)];
    }
}
