/** Results in plain words, for the report and the summary alike. */
@Internal
@NullMarked
package dev.fairtick.report.words;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
