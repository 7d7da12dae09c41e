/**
 * Where orders go. An {@link dev.fairtick.execution.venue.Exchange} is simulated or replayed, and either kind gives one
 * stream of quotes and trades. A {@link dev.fairtick.execution.venue.Broker} follows that stream, and so queue
 * position, latency and fees are the same on both.
 */
@Internal
@NullMarked
package dev.fairtick.execution.venue;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
