/** Settings in HOCON, checked and turned into options. The command line and the DataFrame entry share them. */
@Internal
@NullMarked
package dev.fairtick.settings;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
