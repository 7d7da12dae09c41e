package dev.fairtick.likelihood;

import dev.fairtick.Internal;

/** A likelihood that can say how its value is split between blocks of time. */
@Internal
public interface Blockwise {
    /** For each block, the log-likelihood of its events given all earlier ones, as of the last gradient. */
    double[] lastBlocks();
}
