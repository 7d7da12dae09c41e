/** Files on any Hadoop file system: listing, atomic replacement, and locks between runs. */
@Internal
@NullMarked
package dev.fairtick.io.fs;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
