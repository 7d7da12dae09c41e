package dev.fairtick.spark.ingest;

import dev.fairtick.ingest.Halts;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.lake.TickDay;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the tasks of one ingest share, once its files have been read.
 *
 * @param sharedDays those that more than one file has ticks of
 * @param seams by the number of a file, the midnights that it starts just before or ends just after
 */
record Batch(
        List<Source> sources,
        Set<TickDay> sharedDays,
        Map<Integer, List<Long>> seams,
        Halts halts,
        IngestOptions options)
        implements Serializable {}
