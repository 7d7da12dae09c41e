package dev.fairtick.spark.ingest;

import dev.fairtick.ingest.Halts;
import dev.fairtick.ingest.IngestOptions;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What the tasks of one ingest share, once its files have been read.
 *
 * @param leads by the number of a file, the midnight that it opens just before, if it does
 */
record Batch(List<Source> sources, Map<Integer, Long> leads, Halts halts, IngestOptions options)
        implements Serializable {}
