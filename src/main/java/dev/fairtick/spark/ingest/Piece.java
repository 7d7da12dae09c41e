package dev.fairtick.spark.ingest;

import java.io.Serializable;

/** What reading a file gives: runs of ticks, and after the last of them a report. */
sealed interface Piece extends Serializable permits TickRun, FileReport {}
