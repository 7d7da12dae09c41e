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
 * @param hasOtherVenues whether it has rows of a venue that is not wanted
 * @param seams the midnights that it starts just before or ends just after
 */
record FileReport(
        int file,
        Reading reading,
        String firstTick,
        Set<StockDay> days,
        boolean inOrder,
        boolean hasOtherVenues,
        List<Long> seams,
        List<String> warnings)
        implements Piece {}
