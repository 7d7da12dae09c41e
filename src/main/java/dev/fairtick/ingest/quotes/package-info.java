/** Files with a quote in each row: a desk's own, and those of Binance, Tardis and TAQ. */
@Internal
@NullMarked
package dev.fairtick.ingest.quotes;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
