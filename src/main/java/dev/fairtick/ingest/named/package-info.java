/** Files of quotes or trades under named columns: a desk's own, and those of Binance, Tardis and TAQ. */
@Internal
@NullMarked
package dev.fairtick.ingest.named;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
