/** LOBSTER's pairs of message and book files. */
@Internal
@NullMarked
package dev.fairtick.ingest.lobster;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
