package dev.fairtick.execution;

import dev.fairtick.Internal;

/**
 * The mean impact of one order on one stock's reference price, at one time after it.
 *
 * @param size of the order, in shares
 * @param impact in ticks, over all paths
 * @param halfLife of this stock's whole curve, in seconds; NaN if it is beyond the horizon
 */
@Internal
public record ImpactPoint(
        String tradedSymbol, String symbol, long size, double time, Moments impact, double halfLife) {}
