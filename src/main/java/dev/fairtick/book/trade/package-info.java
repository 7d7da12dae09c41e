/** Trades, and what sets them beside the quotes: their signs, the join to falling queues, and checks of the two. */
@Internal
@NullMarked
package dev.fairtick.book.trade;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
