package dev.fairtick.execution;

import dev.fairtick.Internal;
import java.io.Serializable;
import java.util.stream.LongStream;

/**
 * A Monte Carlo experiment whose paths can be run in blocks, anywhere, and merged.
 *
 * @param <T> what a block comes to. Its size does not grow with the number of paths
 */
@Internal
public interface Experiment<T> extends Serializable {
    /** Runs the paths of these seeds. */
    T run(LongStream seeds);

    /** Adds a later block to an earlier one, which it returns. */
    T merge(T earlier, T later);
}
