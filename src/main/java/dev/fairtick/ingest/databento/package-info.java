/** Databento's market-by-order and market-by-price records, turned into order flow. */
@Internal
@NullMarked
package dev.fairtick.ingest.databento;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
