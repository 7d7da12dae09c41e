package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.cells.Potentials;
import dev.fairtick.likelihood.kernel.Kernel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The forward pass of the lattice engine: at each node, a convolution and then a product with the cell's potential.
 * Masses are rescaled at every step, and the logarithms of the scales add up to the value.
 */
final class LatticeFilter {
    /** What a step costs beside its points, in the units of a {@link Budget}. */
    private static final int STEP_WORK = 50;

    /** What a step costs beside its event types, in event types. A unit of a {@link Budget} is for two of them. */
    private static final int OTHER_WORK = 10;

    /** The filter just after a node. */
    static final class State {
        /** The law of the efficient price given the past, not normalised. */
        final LatticeDensity mass = new LatticeDensity();

        /** What the step multiplied the convolved mass by, laid out as {@code mass.values} is. */
        double[] factor = new double[0];

        /** For each event type, exp(slope * x) at the first point of the mass. */
        final double[] firstGrowth;

        State(int types) {
            firstGrowth = new double[types];
        }

        State checkpoint() {
            State copy = new State(0);
            copy.mass.copy(mass);

            return copy;
        }
    }

    private final Mesh mesh;
    private final Potentials potentials;
    private final Kernel kernel;
    private final Weighing trimming;
    private final Weighing whole;
    private final LatticeDensity padded = new LatticeDensity();
    private final LatticeDensity convolved = new LatticeDensity();
    private final LatticeDensity sampled = new LatticeDensity();
    private final double[] scale;

    /** Each node's stencil, as an index into the distinct variances. */
    private final int[] stencilId;

    private final double[] variances;

    /** For each variance, the full stencil and then the short one. Each is made when it is first asked for. */
    private final @Nullable Stencil[] stencils;

    private double varianceRatio;
    private @Nullable Tube tube;
    private double[] slopes = new double[0];

    /** By level and event type, exp(slope * spacing * i). Filled as far as it is asked for. */
    private final double[][][] growth = new double[Integer.SIZE / 2][][];

    private long work;

    /** Keeps the points that are within {@code nats} of the peak. */
    LatticeFilter(Mesh mesh, Potentials potentials, Kernel kernel, double nats) {
        this.mesh = mesh;
        this.potentials = potentials;
        this.kernel = kernel;
        trimming = new Weighing(kernel, nats);
        whole = new Weighing(kernel, Double.POSITIVE_INFINITY);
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
        stencils = new Stencil[2 * variances.length];
    }

    /** Sets up a pass, which keeps to a tube if it is given one, and otherwise trims the filter's tails as it goes. */
    void prepare(double[] eventSlopes, double volatility, @Nullable Tube within) {
        slopes = eventSlopes;
        tube = within;
        varianceRatio = Math.pow(volatility / mesh.spacing, 2) * mesh.unit;
        Arrays.fill(stencils, null);
        Arrays.fill(growth, new double[slopes.length][0]);
    }

    /** Moves the filter across one node. Returns what that adds to the value: minus infinity if the mass is lost. */
    double advance(State before, int node, State after) {
        LatticeDensity predicted = mesh.steps[node] == 0 ? start(node) : predict(before.mass, node);
        int count = predicted.count;
        if (count > Kernel.MAX_POINTS) {
            return Double.NEGATIVE_INFINITY;
        }
        LatticeDensity mass = after.mass;

        if (after.factor.length < count) {
            after.factor = new double[count + count / 2];
        }
        double firstGap = firstGap(predicted, node);
        for (int k = 0; k < scale.length; k++) {
            after.firstGrowth[k] = Math.exp(slopes[k] * firstGap);
            scale[k] = potentials.hazard[k][node] * after.firstGrowth[k];
        }
        double tilt = potentials.tilt[node];
        double[][] table = growth(predicted.level, count);
        int exponent = mesh.steps[node] == 0 ? 0 : Math.getExponent(before.mass.peak);
        // Sampling a finer lattice keeps one point in 2^n, so each stands for 2^n times its mass.
        int thinning = mesh.steps[node] == 0 ? 0 : predicted.level - stepLevel(node);
        Weighing weighing = tube == null ? trimming : whole;
        double level = weighing.apply(
                predicted, tilt * spacing(predicted.level), scale, table, thinning - exponent, after.factor, mass);
        if (!Double.isFinite(level)) {
            return Double.NEGATIVE_INFINITY;
        }
        for (int k = 0; k < scale.length; k++) {
            after.firstGrowth[k] *= table[k][mass.from];
        }
        work += (long) (count + STEP_WORK) * (scale.length + OTHER_WORK) / (2 + OTHER_WORK);
        double ending = endsSpell(node) ? Math.log(mass.sum()) : 0;
        return level + tilt * firstGap + exponent * Weighing.LN2 + ending;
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
        boolean full = tube == null || tube.steep.get(node);
        int id = 2 * stencilId[node] + (full ? 0 : 1);
        Stencil stencil = stencils[id];
        if (stencil == null) {
            stencil = new Stencil(variances[id / 2], varianceRatio, full ? Stencil.FULL_REACH : Stencil.SHORT_REACH);
            stencils[id] = stencil;
        }
        return stencil;
    }

    double spacing(int level) {
        return mesh.spacing * (1 << level);
    }

    /** The efficient price less the node's anchor, at the first point of a density. */
    double firstGap(LatticeDensity density, int node) {
        return density.first * spacing(density.level) - potentials.anchor[node];
    }

    double[][] growth(int level, int count) {
        if (growth[level][0].length < count) {
            growth[level] = whole.growthTable(slopes, spacing(level), 2 * count);
        }
        return growth[level];
    }

    /** All mass at the spell's opening price, which is point 0 of every lattice. */
    private LatticeDensity start(int node) {
        sampled.place(0, Kernel.BLOCK, mesh.levels[node]);
        Arrays.fill(sampled.values, 0, Kernel.BLOCK, 0);
        sampled.values[0] = 1;
        return sampled;
    }

    private LatticeDensity predict(LatticeDensity mass, int node) {
        int level = stepLevel(node);
        int shift = mesh.levels[node] - level;
        if (tube == null) {
            stencil(node).diffuse(mass, level, kernel, padded, convolved);
        } else {
            convolved.place(tube.first[node] << shift, tube.count[node] << shift, level);
            stencil(node).diffuseOnto(mass, kernel, padded, convolved);
        }
        if (shift == 0) {
            return convolved;
        }
        int count = tube == null ? Kernel.roundUp((convolved.count >> shift) + 1) : tube.count[node];
        sampled.place(-(-convolved.first >> shift), count, mesh.levels[node]);
        sampled.sample(convolved);
        return sampled;
    }
}
