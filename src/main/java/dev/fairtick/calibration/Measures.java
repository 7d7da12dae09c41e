package dev.fairtick.calibration;

import dev.fairtick.calibration.forecast.ForecastScore;
import dev.fairtick.calibration.forecast.Forecaster;
import dev.fairtick.calibration.liquidity.Liquidity;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a stock-day gives that needs no likelihood, and so is there whether or not its fit succeeds.
 *
 * @param liquidity null if its session has no good quote
 * @param forecaster what the day teaches later days about the mid; null unless prices were asked for
 * @param forecast how its own fair price did; null if it has none
 */
public record Measures(
        @Nullable Liquidity liquidity,
        @Nullable Forecaster forecaster,
        @Nullable ForecastScore forecast) implements Serializable {
    public static final Measures NONE = new Measures(null, null, null);

    Measures withForecaster(@Nullable Forecaster taught) {
        return new Measures(liquidity, taught, forecast);
    }

    Measures withForecast(@Nullable ForecastScore score) {
        return new Measures(liquidity, forecaster, score);
    }
}
