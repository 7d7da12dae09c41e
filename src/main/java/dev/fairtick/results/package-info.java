/** The result tables in a folder: how they are read, merged with new results and published. */
@Internal
@NullMarked
package dev.fairtick.results;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
