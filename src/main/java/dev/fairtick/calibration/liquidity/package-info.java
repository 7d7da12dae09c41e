/** What a stock-day shows with no model: its session, volume, volatility, profile and Kyle's lambda. */
@Internal
@NullMarked
package dev.fairtick.calibration.liquidity;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
