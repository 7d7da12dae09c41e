package dev.fairtick.likelihood.coupling;

import dev.fairtick.likelihood.lattice.LatticeEngine;
import dev.fairtick.likelihood.lattice.NodeFactors;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import org.jspecify.annotations.Nullable;

/** A stock's readings as a smooth function of its parameters. Their timing is held as it was at the first of them. */
final class StockFactors {
    /** The readings under some parameters, and what they were made from. */
    record Taken(NodeFactors nodes, CellFactors cells, Readings readings) {}

    private final Model model;
    private final Tape tape;
    private final LatticeEngine lattice;
    private final Clock clock;
    private final Timing timing;

    StockFactors(Model model, Tape tape, double[] parameters, LatticeEngine lattice, Clock clock) {
        this.model = model;
        this.tape = tape;
        this.lattice = lattice;
        this.clock = clock;
        timing = SmoothedStock.factors(lattice, parameters, tape, clock).timing;
    }

    /** Null if the lattice cannot smooth the tape under these parameters. */
    @Nullable
    Taken at(double[] parameters) {
        NodeFactors nodes = lattice.factors(parameters);
        if (nodes == null) {
            return null;
        }
        CellFactors cells = new CellFactors(nodes, tape, clock);
        return new Taken(nodes, cells, cells.readings(parameters[model.volatility()], timing));
    }

    /** Turns derivatives with respect to the readings that were taken last into ones with respect to the parameters. */
    double[] pullBack(double[] parameters, Taken taken, Slopes slopes) {
        double volatility = parameters[model.volatility()];
        double[] gradient =
                lattice.pullBack(parameters, taken.nodes(), taken.cells().pullBack(taken.nodes(), slopes, volatility));
        double[] values = taken.readings().value;
        for (int cell = 0; cell < values.length; cell++) {
            gradient[model.volatility()] -=
                    (slopes.byValue[cell] * values[cell] + 2 * slopes.byLogNoise[cell]) / volatility;
        }
        return gradient;
    }
}
