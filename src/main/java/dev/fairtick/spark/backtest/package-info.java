/** The job of {@code backtest}: a task for each stock-day, a few days at a time. */
@Internal
@NullMarked
package dev.fairtick.spark.backtest;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
