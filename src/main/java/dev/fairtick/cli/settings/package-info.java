/** The settings of simulated markets and experiments, which only commands have. */
@Internal
@NullMarked
package dev.fairtick.cli.settings;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
