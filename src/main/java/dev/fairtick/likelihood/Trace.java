package dev.fairtick.likelihood;

import dev.fairtick.Internal;
import dev.fairtick.likelihood.coupling.PairLikelihood;
import dev.fairtick.likelihood.coupling.SmoothedStock;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A stock-day under given parameters, as Gaussian factors taken from its exact smoother. Its size does not depend on
 * the number of quotes, so it is what travels from a stock's own fit to the fits of its pairs.
 */
public final class Trace implements Serializable {
    private static final long serialVersionUID = 3;

    private final SmoothedStock smoothed;

    @Internal
    public Trace(SmoothedStock smoothed) {
        this.smoothed = smoothed;
    }

    /** Throws {@link Budget.ExhaustedException} if the lattice cannot smooth the tape under these parameters. */
    public static Trace of(Model model, Tape tape, double[] parameters, KernelChoice kernel) {
        return new Trace(SmoothedStock.of(model, tape, parameters, List.of(), kernel, Budget.unlimited()));
    }

    /** The stock's own log-likelihood, on the coarse lattice that the factors came from. */
    public double value() {
        return smoothed.value();
    }

    /** The log-likelihood of two stocks as a function of their correlation, up to a constant. */
    public DoubleUnaryOperator jointWith(Trace other) {
        return PairLikelihood.overlap(smoothed, other.smoothed)
                ? new PairLikelihood(smoothed, other.smoothed)::value
                : correlation -> 0;
    }

    @Internal
    public SmoothedStock smoothed() {
        return smoothed;
    }
}
