package dev.fairtick.execution.backtest;

import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The mean of values that come in clusters. Those of one cluster may be correlated in any way, and clusters are
 * independent. The variance is Liang and Zeger's, and the interval is Student's, with a degree of freedom for each
 * cluster but one. Clusters of unequal sizes count as fewer: their total squared, over the sum of their squares.
 */
final class ClusteredMean {
    private static final double FEWEST = 1.8;

    private long clusters;
    private double count;
    private double sum;

    // Over the clusters: of their sums squared, their sums times their counts, and their counts squared.
    private double sumsSquared;
    private double products;
    private double countsSquared;

    /** Takes a whole cluster. An empty one does not count. */
    void add(double sumOfCluster, double size) {
        clusters += size > 0 ? 1 : 0;
        count += size;
        sum += sumOfCluster;
        sumsSquared += sumOfCluster * sumOfCluster;
        products += sumOfCluster * size;
        countsSquared += size * size;
    }

    long clusters() {
        return clusters;
    }

    double mean() {
        return sum / count;
    }

    /** Of the 95% interval; NaN unless there are about two clusters or more. */
    double halfWidth() {
        double effective = count * count / countsSquared;
        if (!(effective >= FEWEST)) {
            return Double.NaN;
        }
        double squares = sumsSquared - 2 * mean() * products + mean() * mean() * countsSquared;
        double error = Math.sqrt(Math.max(0, squares) * effective / (effective - 1)) / count;
        return error * new TDistribution(effective - 1).inverseCumulativeProbability(0.975);
    }
}
