package dev.fairtick.spark.ingest;

import dev.fairtick.ingest.Halts;
import dev.fairtick.ingest.IngestOptions;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What the tasks of one ingest share, once its files have been read.
 *
 * @param seams by the number of a file, the midnights that it starts just before or ends just after
 */
record Batch(List<Source> sources, Map<Integer, List<Long>> seams, Halts halts, IngestOptions options)
        implements Serializable {}
