/** From vendors' files to ticks. */
@NullMarked
package dev.fairtick.ingest;

import org.jspecify.annotations.NullMarked;
