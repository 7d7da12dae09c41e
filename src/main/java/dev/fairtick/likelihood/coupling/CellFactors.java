package dev.fairtick.likelihood.coupling;

import dev.fairtick.likelihood.lattice.NodeFactors;
import dev.fairtick.model.Tape;
import java.util.BitSet;

/**
 * A stock's {@link NodeFactors}, summed over the cells of a clock. Prices are in ticks.
 *
 * <p>A cell's factors amount to one noisy reading of an average of the efficient price, weighted by their precisions.
 * To take it for the price at one instant would overstate strong correlations, so its {@link Timing} is kept too.
 */
final class CellFactors {
    /** A cell in which next to no event was expected is given this precision, which keeps its reading finite. */
    private static final double LEAST_PRECISION = 1e-9;

    final Timing timing;

    /** The cells in which a spell starts. The end of an earlier spell in the same cell is left out. */
    private final BitSet opens = new BitSet();

    private final Clock clock;
    private final double[] mean;
    private final double[] pull;
    private final double[] precision;

    /** Each cell's nodes are those from its first up to, but not including, its end. */
    private final int[] firstNode;

    private final int[] endNode;

    CellFactors(NodeFactors nodes, Tape tape, Clock clock) {
        this.clock = clock;
        mean = new double[clock.cells()];
        pull = new double[clock.cells()];
        precision = new double[clock.cells()];
        firstNode = new int[clock.cells()];
        endNode = new int[clock.cells()];
        timing = new Timing(clock.cells());
        int node = 0;
        for (int cell = 0; cell < clock.cells(); cell++) {
            double start = (clock.start(cell) - tape.originNanos()) / 1e9;
            double end = cell + 1 < clock.cells() ? start + clock.seconds() : Double.POSITIVE_INFINITY;
            int first = node;
            for (; node < nodes.mean.length && nodes.cells.node(node) < end; node++) {
                if (nodes.cells.opensSpell(node)) {
                    opens.set(cell);
                    first = node;
                }
            }
            firstNode[cell] = first;
            endNode[cell] = node;
            sum(nodes, first, node, cell, start);
        }
    }

    /** The readings in units of a standard Brownian motion, with this timing. */
    Readings readings(double volatility, Timing when) {
        Readings readings = new Readings(clock, when, opens);
        for (int cell = 0; cell < mean.length; cell++) {
            readings.value[cell] = (mean[cell] + pull[cell] / precision[cell]) / volatility;
            readings.noise[cell] = 1 / (precision[cell] * volatility * volatility);
        }
        return readings;
    }

    /** Turns derivatives with respect to the readings into ones with respect to the nodes' factors. */
    NodeFactors.Weights pullBack(NodeFactors nodes, Slopes slopes, double volatility) {
        int count = nodes.mean.length;
        NodeFactors.Weights weights = new NodeFactors.Weights(new double[count], new double[count], new double[count]);
        for (int cell = 0; cell < mean.length; cell++) {
            double byPull = slopes.byValue[cell] / (volatility * precision[cell]);
            double reading = mean[cell] + pull[cell] / precision[cell];
            for (int node = firstNode[cell]; node < endNode[cell]; node++) {
                weights.mean()[node] = byPull * nodes.precision[node];
                weights.pull()[node] = byPull;
                weights.precision()[node] =
                        byPull * (nodes.mean[node] - reading) - slopes.byLogNoise[cell] / precision[cell];
            }
        }
        return weights;
    }

    private void sum(NodeFactors nodes, int from, int to, int cell, double start) {
        double total = 0;
        double weighted = 0;
        for (int node = from; node < to; node++) {
            total += nodes.precision[node];
            weighted += nodes.precision[node] * nodes.mean[node];
            pull[cell] += nodes.pull[node];
        }
        precision[cell] = total + LEAST_PRECISION;
        if (!(total > 0)) {
            mean[cell] = cell > 0 ? mean[cell - 1] : 0;
            return;
        }
        mean[cell] = weighted / total;
        double later = 1;
        double place = 0;
        for (int node = from; node < to; node++) {
            double next = Math.max(0, Math.min(1, (nodes.cells.node(node) - start) / clock.seconds()));
            timing.add(cell, place, next, later);
            later -= nodes.precision[node] / total;
            place = next;
        }
    }
}
