/** The result tables as one HTML page. Java chooses and packs the data, and the page's script draws it. */
@Internal
@NullMarked
package dev.fairtick.report;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
