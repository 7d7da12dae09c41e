package dev.fairtick.likelihood;

import dev.fairtick.Internal;
import dev.fairtick.likelihood.cells.Blocks;
import dev.fairtick.likelihood.lattice.LatticeEngine;
import dev.fairtick.likelihood.lattice.Mesh;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.List;

/**
 * The lattice engine: one stock's likelihood, by a filter that keeps the law of the efficient price on a lattice.
 *
 * <p>It converges to the exact value as its {@link Mesh} is refined, and its error falls about fourfold from one
 * fineness to the next. An instance is laid out for one parameter vector, and stays smooth and about as accurate within
 * a factor of 1.5 in the volatility and the slopes. The gradient is exact for the discretised value. It costs a
 * backward pass, and a second forward one over what could not be kept. Log-rates must be linear in the gap.
 */
public final class LatticeLikelihood implements Likelihood, Blockwise {
    private final LatticeEngine engine;

    private LatticeLikelihood(LatticeEngine engine) {
        this.engine = engine;
    }

    /** The coarsest lattice, of fineness 0, for parameters near these. The tape must not be empty. */
    public static LatticeLikelihood coarse(
            Model model, Tape tape, double[] parameters, KernelChoice kernel, Budget budget) {
        return new LatticeLikelihood(
                LatticeEngine.coarse(model, tape, parameters, kernel, budget, Blocks.of(List.of(tape), 1), false));
    }

    /**
     * As {@link #coarse}, for a search. Each gradient, on this lattice and those made from it, looks only where the
     * last one found the efficient price. That is several times as quick, and adds far less error than the mesh has.
     * So does a value on the next finer mesh, under nearly the same parameters.
     */
    @Internal
    public static LatticeLikelihood narrowing(
            Model model, Tape tape, double[] parameters, KernelChoice kernel, Budget budget, Blocks blocks) {
        return new LatticeLikelihood(LatticeEngine.coarse(model, tape, parameters, kernel, budget, blocks, true));
    }

    /** A lattice of this fineness, reached through each coarser one so that it is fine where it has to be. */
    public static LatticeLikelihood of(
            Model model, Tape tape, double[] parameters, int fineness, KernelChoice kernel, Budget budget) {
        LatticeLikelihood lattice = coarse(model, tape, parameters, kernel, budget);
        for (int next = 1; next <= fineness; next++) {
            lattice.valueAndGradient(parameters, new double[parameters.length]);
            lattice = lattice.remesh(parameters, next);
        }
        return lattice;
    }

    /** {@inheritDoc} It is finest where this one's last gradient expected most events. */
    @Override
    public LatticeLikelihood remesh(double[] parameters, int fineness) {
        return new LatticeLikelihood(engine.remesh(parameters, fineness));
    }

    @Override
    public double value(double[] parameters) {
        return engine.value(parameters);
    }

    @Override
    public double valueAndGradient(double[] parameters, double[] gradient) {
        return engine.valueAndGradient(parameters, gradient);
    }

    @Internal
    @Override
    public double[] lastBlocks() {
        return engine.lastBlocks();
    }

    /**
     * Splits the value between consecutive blocks of time, which are shorter where events are many. A block gets the
     * log-likelihood of its events given all earlier ones. All are NaN if the value cannot be computed.
     */
    public double[] valuesByBlock(double[] parameters, int blocks) {
        return engine.valuesByBlock(parameters, blocks);
    }

    /**
     * The law of the efficient price given the whole tape, at the instants of these points. The list is empty if the
     * value cannot be computed.
     */
    public List<PricePoint> smoothed(double[] parameters, List<PricePoint> instants) {
        return engine.smoothed(parameters, instants);
    }
}
