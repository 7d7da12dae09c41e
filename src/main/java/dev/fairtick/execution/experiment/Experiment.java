package dev.fairtick.execution.experiment;

import dev.fairtick.execution.venue.Venue;
import dev.fairtick.simulation.Tradable;
import java.io.Serializable;
import java.util.stream.LongStream;

/**
 * A Monte Carlo experiment whose paths can be run in blocks, anywhere, and merged.
 *
 * @param <T> what a block comes to. Its size does not grow with the number of paths
 */
public interface Experiment<T> extends Serializable {
    Venue venue();

    /** Runs the paths of these seeds in a market, which is the venue's or one with other coefficients. */
    T run(Tradable market, LongStream seeds);

    default T run(LongStream seeds) {
        return run(venue().market(), seeds);
    }

    /** Adds a later block to an earlier one, which it returns. */
    T merge(T earlier, T later);
}
