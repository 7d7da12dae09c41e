package dev.fairtick.likelihood;

import dev.fairtick.likelihood.gaussian.CellTrace;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/**
 * All that the Gaussian filter needs of a stock-day under given parameters. Its size does not depend on the number of
 * quotes, so it is what travels from a stock's own fit to the fits of its pairs.
 */
public final class Trace implements Serializable {
    private static final long serialVersionUID = 2;

    private final CellTrace cells;

    private Trace(CellTrace cells) {
        this.cells = cells;
    }

    public static Trace of(Model model, Tape tape, double[] parameters, KernelChoice kernel) {
        return new Trace(CellTrace.of(model, tape, parameters, kernel));
    }

    /** The stock's own Gaussian log-likelihood. */
    public double value() {
        return cells.value();
    }

    /** The Gaussian log-likelihood of two stocks as a function of their correlation, up to a constant. */
    public DoubleUnaryOperator jointWith(Trace other) {
        return cells.jointWith(other.cells);
    }
}
