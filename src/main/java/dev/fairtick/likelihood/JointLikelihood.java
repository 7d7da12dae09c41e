package dev.fairtick.likelihood;

import dev.fairtick.Internal;
import dev.fairtick.likelihood.cells.Blocks;
import dev.fairtick.likelihood.coupling.Coupling;
import dev.fairtick.model.Basket;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A basket's likelihood: the sum of its stocks' lattice values, plus what their correlations add to the likelihood of
 * Gaussian factors taken from their smoothers. It is exact without correlation. Fineness applies to the lattices alone.
 */
public final class JointLikelihood implements Likelihood, Blockwise {
    private final Basket basket;
    private final Coupling coupling;
    private final List<LatticeLikelihood> lattices;
    private final boolean searching;
    private double[] lastBlocks = new double[0];

    private JointLikelihood(
            Basket basket, Coupling coupling, boolean searching, IntFunction<LatticeLikelihood> lattices) {
        this.searching = searching;
        this.basket = basket;
        this.coupling = coupling;
        this.lattices = IntStream.range(0, basket.stocks()).mapToObj(lattices).toList();
    }

    /** Lays out the lattices and takes the factors for parameters near these, which are in the basket's order. */
    public static JointLikelihood of(
            Basket basket, double[] parameters, int fineness, KernelChoice kernel, Budget budget) {
        return new JointLikelihood(
                basket,
                new Coupling(basket, parameters, kernel, budget, Blocks.of(basket.tapes(), 1)),
                false,
                i -> LatticeLikelihood.of(
                        basket.model(), basket.tapes().get(i), basket.own(parameters, i), fineness, kernel, budget));
    }

    /** As {@link #of} at fineness 0, for a search: on lattices that narrow, and split between blocks of time. */
    @Internal
    public static JointLikelihood narrowing(Basket basket, double[] parameters, KernelChoice kernel, Budget budget) {
        Blocks blocks = Blocks.of(basket.tapes(), Blocks.USUAL);
        return new JointLikelihood(basket, new Coupling(basket, parameters, kernel, budget, blocks), true, i -> {
            double[] own = basket.own(parameters, i);
            LatticeLikelihood lattice =
                    LatticeLikelihood.narrowing(basket.model(), basket.tapes().get(i), own, kernel, budget, blocks);
            lattice.valueAndGradient(own, new double[own.length]);
            return lattice;
        });
    }

    @Override
    public JointLikelihood remesh(double[] parameters, int fineness) {
        // A search is near its peak once it passes the factors' own fineness. New factors would only add noise then.
        Coupling next = searching && fineness > Coupling.FINENESS ? coupling : coupling.remesh(parameters);
        return new JointLikelihood(
                basket, next, searching, i -> lattices.get(i).remesh(basket.own(parameters, i), fineness));
    }

    @Override
    public double value(double[] parameters) {
        double value = Arrays.stream(coupling.addTo(parameters, new double[parameters.length]))
                .sum();
        for (int i = 0; i < lattices.size(); i++) {
            value += lattices.get(i).value(basket.own(parameters, i));
        }
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double valueAndGradient(double[] parameters, double[] gradient) {
        Arrays.fill(gradient, 0);
        double[] blocks = coupling.addTo(parameters, gradient);
        double value = Arrays.stream(blocks).sum();
        for (int i = 0; i < lattices.size() && Double.isFinite(value); i++) {
            double[] own = new double[basket.model().size()];
            value += lattices.get(i).valueAndGradient(basket.own(parameters, i), own);
            double[] ownBlocks = lattices.get(i).lastBlocks();
            Arrays.setAll(blocks, block -> blocks[block] + ownBlocks[block]);
            for (int p = 0; p < own.length; p++) {
                gradient[basket.offset(i) + p] += own[p];
            }
        }
        lastBlocks = blocks;
        return Double.isFinite(value + Arrays.stream(gradient).sum()) ? value : Double.NEGATIVE_INFINITY;
    }

    @Internal
    @Override
    public double[] lastBlocks() {
        return lastBlocks.clone();
    }
}
