package dev.fairtick.likelihood;

import dev.fairtick.likelihood.lattice.CausalFilter;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.List;

/**
 * Follows the efficient price through a tape as an observer could have at the time.
 *
 * <p>It is the lattice engine's filter, but on even steps that only the parameters set, so nothing that it gives for an
 * instant depends on a later row. It also stops at each event, which gives the hazard that an observer saw between
 * events. Under the model those residuals are independent and exponential with mean 1. Over a step a log-rate has a
 * variance of at most 0.05, unless that would take steps under 4 ms. Log-rates must be linear in the gap.
 */
public final class ForwardFilter {
    private final CausalFilter filter;

    /**
     * Runs the filter.
     *
     * @param clock the seconds between the instants to record, which are its multiples; infinite for none
     */
    public ForwardFilter(Model model, Tape tape, double[] parameters, double clock, KernelChoice kernel) {
        filter = new CausalFilter(model, tape, parameters, clock, kernel);
        filter.run();
    }

    /** NaN if the events called for a price that the filter had ruled out, and it had to start afresh. */
    public double logLikelihood() {
        return filter.logLikelihood();
    }

    /** For each event, the hazard of all types since the one before, or since its spell began. */
    public double[] residuals() {
        return filter.residuals();
    }

    /** The law at each observed multiple of the clock, given the rows up to and at that instant. */
    public List<PricePoint> points() {
        return filter.points();
    }
}
