package dev.fairtick.spark.ingest;

import dev.fairtick.ingest.Reading;
import dev.fairtick.ingest.TradeCount;
import dev.fairtick.lake.TickDay;
import dev.fairtick.lake.TickKind;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a file turned out to hold.
 *
 * @param firstRows its first quote and its first trade in words, if it has them
 * @param lot what the sizes of its quotes were multiplied by
 * @param inOrder whether its runs came in the order of their keys
 * @param hasOtherVenues whether it has rows of a venue that is not wanted
 * @param seams the midnights that it starts just before or ends just after
 */
record FileReport(
        int file,
        Reading reading,
        Map<TickKind, String> firstRows,
        double lot,
        TradeCount trades,
        Set<TickDay> days,
        boolean inOrder,
        boolean hasOtherVenues,
        List<Long> seams,
        List<String> warnings)
        implements Piece {}
