/** The tick lake: its folders by stock and day, and how columns of any name and type become quotes. */
@Internal
@NullMarked
package dev.fairtick.lake;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
