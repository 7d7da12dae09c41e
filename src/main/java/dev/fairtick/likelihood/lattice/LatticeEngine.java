package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.likelihood.cells.Potentials;
import dev.fairtick.likelihood.cells.Sensitivity;
import dev.fairtick.likelihood.kernel.Kernel;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The forward-backward algorithm on one {@link Mesh}, behind {@link LatticeLikelihood}, which documents its methods.
 *
 * <p>The forward pass gives the value and leaves a checkpoint every few nodes. The backward pass replays each stretch
 * from its checkpoint and smooths it, so the gradient needs memory for one stretch only.
 */
public final class LatticeEngine {
    /** Nodes between checkpoints: few enough that a stretch of states stays in the processor's cache. */
    private static final int STRETCH = 128;

    /** The filter keeps what is within this many nats of its peak, since a burst of events starts far in a tail. */
    private static final double DEPTH = 44;

    /** A finer mesh also keeps more, so that comparing two shows the error of trimming too. */
    private static final double DEPTH_PER_FINENESS = 8;

    private final Model model;
    private final Tape tape;
    private final Kernel kernel;
    private final Budget budget;
    private final Mesh mesh;
    private final Potentials potentials;
    private final LatticeFilter filter;
    private final LatticeFilter.State[] states = new LatticeFilter.State[STRETCH];
    private @Nullable Sensitivity sensitivity;

    /** The activity that the mesh was made from, until a gradient has given a better one. */
    private @Nullable ExpectedEvents guess;

    private LatticeEngine(
            Model model,
            Tape tape,
            Kernel kernel,
            Budget budget,
            double[] parameters,
            ExpectedEvents activity,
            int fineness) {
        this.model = model;
        this.tape = tape;
        this.kernel = kernel;
        this.budget = budget;
        guess = activity;
        mesh = new Mesh(model, tape, parameters, activity, fineness);
        potentials = new Potentials(model, tape, mesh.cells, kernel);
        filter = new LatticeFilter(mesh, potentials, kernel, DEPTH + DEPTH_PER_FINENESS * fineness);
        Arrays.setAll(states, i -> new LatticeFilter.State(model.events().size()));
    }

    public static LatticeEngine coarse(
            Model model, Tape tape, double[] parameters, KernelChoice kernel, Budget budget) {
        return new LatticeEngine(model, tape, kernel.create(), budget, parameters, ExpectedEvents.even(tape), 0);
    }

    public LatticeEngine remesh(double[] parameters, int fineness) {
        ExpectedEvents activity = guess != null
                ? guess
                : ExpectedEvents.smoothed(mesh.cells, potentials, Objects.requireNonNull(sensitivity));
        return new LatticeEngine(model, tape, kernel, budget, parameters, activity, fineness);
    }

    /** The number of time steps. */
    private int nodes() {
        return mesh.steps.length;
    }

    public double value(double[] parameters) {
        return forward(parameters, null);
    }

    public double valueAndGradient(double[] parameters, double[] gradient) {
        return forwardAndBack(parameters, gradient, null);
    }

    public double[] valuesByBlock(double[] parameters, int blocks) {
        double[] values = new double[blocks];
        IntUnaryOperator blockOf = node -> (int) ((long) node * blocks / nodes());
        potentials.load(parameters);
        potentials.addConstants(parameters, blockOf, values);
        filter.prepare(model.slopes(parameters), parameters[model.volatility()]);
        for (int node = 0; node < nodes(); node++) {
            int block = blockOf.applyAsInt(node);
            values[block] += filter.advance(states[(node + 1) & 1], node, states[node & 1]);
            if (!Double.isFinite(values[block])) {
                Arrays.fill(values, Double.NaN);
                break;
            }
            if (!filter.endsSpell(node) && blockOf.applyAsInt(node + 1) != block) {
                double logTotal = Math.log(states[node & 1].mass.sum());
                values[block] += logTotal;
                values[blockOf.applyAsInt(node + 1)] -= logTotal;
            }
        }
        budget.spend(potentials.work() + (double) filter.takeWork());
        return values;
    }

    public List<PricePoint> smoothed(double[] parameters, List<PricePoint> instants) {
        SmoothedPrices posterior = new SmoothedPrices(mesh.cells, tape);
        return Double.isFinite(forwardAndBack(parameters, new double[parameters.length], posterior))
                ? posterior.at(instants)
                : List.of();
    }

    private double forwardAndBack(double[] parameters, double[] gradient, @Nullable SmoothedPrices posterior) {
        List<LatticeFilter.State> checkpoints = new ArrayList<>();
        double value = forward(parameters, checkpoints);
        if (!Double.isFinite(value)) {
            return value;
        }
        if (sensitivity == null) {
            sensitivity = new Sensitivity(model.events().size(), nodes());
        }
        LatticeSmoother smoother = new LatticeSmoother(filter, potentials, kernel, sensitivity, posterior);
        for (int stretch = checkpoints.size() - 1; stretch >= 0; stretch--) {
            backward(smoother, stretch * STRETCH, checkpoints.get(stretch));
        }
        Arrays.fill(gradient, 0);
        potentials.pullBack(parameters, sensitivity, gradient);
        gradient[model.volatility()] = smoother.logVolatilityDerivative() / parameters[model.volatility()];
        if (!Arrays.stream(gradient).allMatch(Double::isFinite)) {
            guess = ExpectedEvents.even(tape);
            return Double.NEGATIVE_INFINITY;
        }
        guess = null;
        budget.spend(potentials.work());
        return value;
    }

    private double forward(double[] parameters, @Nullable List<LatticeFilter.State> checkpoints) {
        budget.spend(potentials.work());
        double value = potentials.load(parameters);
        filter.prepare(model.slopes(parameters), parameters[model.volatility()]);
        for (int node = 0; node < nodes() && Double.isFinite(value); node++) {
            LatticeFilter.State before = states[(node + 1) & 1];
            if (node % STRETCH == 0) {
                budget.spend((double) filter.takeWork());
                if (checkpoints != null) {
                    checkpoints.add(before.checkpoint());
                }
            }
            value += filter.advance(before, node, states[node & 1]);
        }
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Replays one stretch from its checkpoint, and smooths it. */
    private void backward(LatticeSmoother smoother, int first, LatticeFilter.State checkpoint) {
        int count = Math.min(STRETCH, nodes() - first);
        for (int i = 0; i < count; i++) {
            filter.advance(i == 0 ? checkpoint : states[i - 1], first + i, states[i]);
        }
        for (int i = count - 1; i >= 0; i--) {
            smoother.retreat(states[i], first + i, i == 0 ? checkpoint : states[i - 1]);
        }
        budget.spend(2.0 * filter.takeWork());
    }
}
