/** The built-in strategies, and what they may know before they start. */
@Internal
@NullMarked
package dev.fairtick.execution.strategy;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
