/** From vendors' files to ticks. Each layout has a subpackage, and this package has what they share. */
@Internal
@NullMarked
package dev.fairtick.ingest;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
