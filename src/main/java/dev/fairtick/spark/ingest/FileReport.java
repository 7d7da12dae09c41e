package dev.fairtick.spark.ingest;

import dev.fairtick.calibration.StockDay;
import dev.fairtick.ingest.Reading;
import java.util.List;
import java.util.Set;

/**
 * What a file turned out to hold.
 *
 * @param firstTick its first tick in words; empty if it has none
 * @param inOrder whether its runs came in the order of their keys
 * @param leadUntil the midnight that it opens just before and runs past, or {@code Long.MIN_VALUE}
 */
record FileReport(
        int file,
        Reading reading,
        String firstTick,
        Set<StockDay> days,
        boolean inOrder,
        long leadUntil,
        List<String> warnings)
        implements Piece {}
