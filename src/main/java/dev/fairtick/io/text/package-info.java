/** Text as people and programs save it: CSV in its dialects and encodings, numbers, dates and timestamps. */
@Internal
@NullMarked
package dev.fairtick.io.text;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
