package dev.fairtick.likelihood.coupling;

import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.cells.Blocks;
import dev.fairtick.likelihood.lattice.LatticeEngine;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Correlations;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What the correlations add to the sum of a basket's own log-likelihoods: the value of the stocks' readings together,
 * less their values apart. It is smooth in all the parameters near those that it was made for.
 */
public final class Coupling {
    /** The fineness of the meshes that factors are taken on. They hardly change on finer ones. */
    public static final int FINENESS = 1;

    private static final Correlations ALONE = Correlations.uniform(1, 0);

    private final Basket basket;
    private final KernelChoice kernel;
    private final Budget budget;
    private final Blocks blocks;
    private final List<StockFactors> stocks = new ArrayList<>();

    public Coupling(Basket basket, double[] parameters, KernelChoice kernel, Budget budget, Blocks blocks) {
        this.basket = basket;
        this.kernel = kernel;
        this.budget = budget;
        this.blocks = blocks;
        Clock clock = Clock.of(basket.tapes());
        for (int i = 0; basket.stocks() > 1 && i < basket.stocks(); i++) {
            Tape tape = basket.tapes().get(i);
            double[] own = basket.own(parameters, i);
            LatticeEngine lattice = SmoothedStock.lattice(basket.model(), tape, own, kernel, budget, blocks);
            stocks.add(new StockFactors(basket.model(), tape, own, lattice, clock));
        }
    }

    /** The same coupling, laid out for parameters near these. */
    public Coupling remesh(double[] parameters) {
        return new Coupling(basket, parameters, kernel, budget, blocks);
    }

    /** Returns the value in each block, and adds its derivatives to {@code gradient}. NaN if it cannot be computed. */
    public double[] addTo(double[] parameters, double[] gradient) {
        List<StockFactors.Taken> taken = new ArrayList<>();
        for (int i = 0; i < stocks.size(); i++) {
            StockFactors.Taken one = stocks.get(i).at(basket.own(parameters, i));
            if (one == null) {
                return DoubleStream.generate(() -> Double.NaN)
                        .limit(blocks.count())
                        .toArray();
            }
            taken.add(one);
        }
        return taken.isEmpty() ? new double[blocks.count()] : couple(parameters, taken, gradient);
    }

    private double[] couple(double[] parameters, List<StockFactors.Taken> taken, double[] gradient) {
        List<Readings> readings =
                taken.stream().map(StockFactors.Taken::readings).toList();
        int cells = readings.get(0).clock.cells();
        budget.spend((double) cells * stocks.size() * (50 + stocks.size() * stocks.size()));
        List<Slopes> slopes = readings.stream().map(stock -> new Slopes(cells)).toList();
        BasketFilter together = new BasketFilter(readings, basket.correlations(parameters));
        double[] values = together.forward(blocks);
        double[][] byCorrelation = together.backward(1, slopes);
        for (int j = 0; j < stocks.size(); j++) {
            BasketFilter alone = new BasketFilter(List.of(readings.get(j)), ALONE);
            double[] apart = alone.forward(blocks);
            Arrays.setAll(values, block -> values[block] - apart[block]);
            alone.backward(-1, List.of(slopes.get(j)));
            double[] own = stocks.get(j).pullBack(basket.own(parameters, j), taken.get(j), slopes.get(j));
            for (int p = 0; p < own.length; p++) {
                gradient[basket.offset(j) + p] += own[p];
            }
            for (int i = 0; i < j; i++) {
                gradient[basket.pair(i, j)] += byCorrelation[j][i];
            }
        }
        return values;
    }
}
