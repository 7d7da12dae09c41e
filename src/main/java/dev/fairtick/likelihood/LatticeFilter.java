package dev.fairtick.likelihood;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The forward pass of the lattice engine: at each node, a convolution and then a product with the cell's potential.
 * Masses are rescaled at every step, and the logarithms of the scales add up to the value.
 */
final class LatticeFilter {
    static final double LN2 = Math.log(2);

    /** A peak this far under the last one means that the events call for a price that the lattice does not reach. */
    static final double LOST = 1e-200;

    /** How far a potential may rise above the level that is taken out of it, in nats. */
    private static final double HEADROOM = 100;

    /** What a step costs beside its points, in the units of a {@link Budget}. */
    private static final int STEP_WORK = 50;

    /** What a step costs beside its event types, in event types. A unit of a {@link Budget} is for two of them. */
    private static final int OTHER_WORK = 10;

    /** The filter just after a node. */
    static final class State {
        /** The law of the efficient price given the past, not normalised. */
        final Band mass = new Band();

        /** What the step multiplied the convolved mass by, laid out as {@code mass.values} is. */
        double[] factor = new double[0];

        /** For each event type, exp(slope * x) at the first point of the mass. */
        final double[] firstGrowth;

        double peak;

        State(int types) {
            firstGrowth = new double[types];
        }

        State checkpoint() {
            State copy = new State(0);
            copy.mass.copy(mass);
            copy.peak = peak;
            return copy;
        }
    }

    private final Mesh mesh;
    private final Potentials potentials;
    private final Kernel kernel;
    private final double depth;
    private final Band padded = new Band();
    private final Band convolved = new Band();
    private final Band sampled = new Band();
    private final double[] scale;

    /** Each node's stencil, as an index into the distinct variances. */
    private final int[] stencilId;

    private final double[] variances;
    private Stencil[] stencils = new Stencil[0];
    private double[] slopes = new double[0];

    /** By level and event type, exp(slope * spacing * i). Filled as far as it is asked for. */
    private final double[][][] growth = new double[Integer.SIZE / 2][][];

    private long work;

    /** Keeps the points that are within {@code nats} of the peak. */
    LatticeFilter(Mesh mesh, Potentials potentials, Kernel kernel, double nats) {
        this.mesh = mesh;
        this.potentials = potentials;
        this.kernel = kernel;
        depth = Math.exp(-nats);
        scale = new double[potentials.hazard.length];
        // Whole numbers are the keys: doubles such as these hash badly.
        Map<Long, Integer> ids = new HashMap<>();
        DoubleStream.Builder distinct = DoubleStream.builder();
        stencilId = new int[mesh.steps.length];
        for (int node = 1; node < stencilId.length; node++) {
            if (mesh.steps[node] > 0) {
                int known = ids.size();
                stencilId[node] =
                        ids.computeIfAbsent((long) mesh.steps[node] * growth.length + stepLevel(node), key -> known);
                if (stencilId[node] == known) {
                    distinct.add(Math.scalb((double) mesh.steps[node], -2 * stepLevel(node)));
                }
            }
        }
        variances = distinct.build().toArray();
    }

    void prepare(double[] eventSlopes, double volatility) {
        slopes = eventSlopes;
        double ratio = Math.pow(volatility / mesh.spacing, 2) * mesh.unit;
        stencils = Arrays.stream(variances)
                .mapToObj(variance -> new Stencil(variance, ratio))
                .toArray(Stencil[]::new);
        Arrays.fill(growth, new double[slopes.length][0]);
    }

    /** Moves the filter across one node. Returns what that adds to the value: minus infinity if the mass is lost. */
    double advance(State before, int node, State after) {
        Band predicted = mesh.steps[node] == 0 ? start(node) : predict(before.mass, node);
        int count = predicted.count;
        if (count > Kernel.MAX_POINTS) {
            return Double.NEGATIVE_INFINITY;
        }
        Band mass = after.mass;
        mass.place(predicted.first, count, predicted.level);
        if (after.factor.length < count) {
            after.factor = new double[mass.values.length];
        }
        double firstGap = firstGap(mass, node);
        for (int k = 0; k < scale.length; k++) {
            after.firstGrowth[k] = Math.exp(slopes[k] * firstGap);
            scale[k] = potentials.hazard[k][node] * after.firstGrowth[k];
        }
        double tilt = potentials.tilt[node];
        double[][] table = growth(mass.level, count);
        kernel.potential(tilt * spacing(mass.level), scale, table, after.factor, count);
        double top = nearTop(after.factor, count, Math.max(0, tilt * spacing(mass.level) * count));
        int exponent = mesh.steps[node] == 0 ? 0 : Math.getExponent(before.peak);
        // Sampling a finer lattice keeps one point in 2^n, so each stands for 2^n times its mass.
        int thinning = mesh.steps[node] == 0 ? 0 : mass.level - stepLevel(node);
        kernel.exp(after.factor, top, powerOfTwo(thinning - exponent), count);
        after.peak = kernel.multiply(predicted.values, 0, after.factor, mass.values, count);
        if (!(after.peak > LOST && Double.isFinite(top + after.peak))) {
            return Double.NEGATIVE_INFINITY;
        }
        mass.trim(after.peak * depth);
        for (int k = 0; k < scale.length; k++) {
            after.firstGrowth[k] *= table[k][mass.from];
        }
        work += (long) (count + STEP_WORK) * (scale.length + OTHER_WORK) / (2 + OTHER_WORK);
        double ending = endsSpell(node) ? Math.log(mass.sum()) : 0;
        return top + tilt * firstGap + exponent * LN2 + ending;
    }

    /** The work done since this was last asked. */
    long takeWork() {
        long taken = work;
        work = 0;
        return taken;
    }

    boolean endsSpell(int node) {
        return node + 1 == mesh.steps.length || mesh.steps[node + 1] == 0;
    }

    /** The step into a node is taken on the finer of the lattices at its two ends. */
    int stepLevel(int node) {
        return Math.min(mesh.levels[node - 1], mesh.levels[node]);
    }

    Stencil stencil(int node) {
        return stencils[stencilId[node]];
    }

    double spacing(int level) {
        return mesh.spacing * (1 << level);
    }

    /** The efficient price less the node's anchor, at the first point of a band. */
    double firstGap(Band band, int node) {
        return band.first * spacing(band.level) - potentials.anchor[node];
    }

    double[][] growth(int level, int count) {
        if (growth[level][0].length < count) {
            growth[level] = new double[slopes.length][2 * count];
            for (int k = 0; k < slopes.length; k++) {
                double step = slopes[k] * spacing(level);
                Arrays.setAll(growth[level][k], i -> step * i);
                kernel.exp(growth[level][k], 0, 1, 2 * count);
            }
        }
        return growth[level];
    }

    /** All mass at the spell's opening price, which is point 0 of every lattice. */
    private Band start(int node) {
        sampled.place(0, Kernel.BLOCK, mesh.levels[node]);
        Arrays.fill(sampled.values, 0, Kernel.BLOCK, 0);
        sampled.values[0] = 1;
        return sampled;
    }

    private Band predict(Band mass, int node) {
        int level = stepLevel(node);
        Stencil stencil = stencil(node);
        int reach = stencil.reach();
        convolved.place(mass.firstAt(level) - reach, Kernel.roundUp(mass.countAt(level) + 2 * reach), level);
        padded.place(convolved.first - reach, convolved.count + 2 * reach, level);
        padded.spread(mass);
        kernel.convolve(padded.values, reach, stencil.weights, convolved.values, convolved.count);
        int shift = mesh.levels[node] - level;
        if (shift == 0) {
            return convolved;
        }
        sampled.place(-(-convolved.first >> shift), Kernel.roundUp((convolved.count >> shift) + 1), mesh.levels[node]);
        sampled.sample(convolved);
        return sampled;
    }

    /** A level near the largest of a potential. Its middle will do unless that is far under the known ceiling. */
    static double nearTop(double[] potential, int count, double ceiling) {
        double top = potential[count / 2];
        if (!(top > ceiling - HEADROOM)) {
            for (int i = 0; i < count; i++) {
                top = Math.max(top, potential[i]);
            }
        }
        return top;
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
    }
}
