package dev.fairtick.calibration;

import java.io.Serializable;
import java.util.List;

/**
 * What the fit of a basket found.
 *
 * @param jointStocks each stock's part of a joint fit; none if the pairs were fitted one by one
 */
public record BasketResult(String name, List<PairResult> pairs, List<StockResult> jointStocks)
        implements Serializable {}
