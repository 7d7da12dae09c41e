package dev.fairtick.likelihood;

import dev.fairtick.likelihood.lattice.CausalFilter;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.List;

/**
 * Follows the efficient price through a tape as an observer could have at the time.
 *
 * <p>It is the lattice engine's filter, but on steps that only the past sets, so nothing that it gives for an instant
 * depends on a later row. It also stops at each event, which gives the hazard that an observer saw between
 * events. Under the model those residuals are independent and exponential with mean 1. Log-rates must be linear in the
 * gap.
 *
 * <p>A jump that the parameters all but rule out calls for a price beyond the filter's tails. The filter has then lost
 * the price. It starts afresh with a wide law about the reference price, and says so in {@link #restarts}.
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

    /** The times at which the filter lost the price, in seconds of the tape. */
    public double[] restarts() {
        return filter.restarts();
    }

    /** NaN if the filter ever lost the price. */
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
