package dev.fairtick.execution.impact;

import dev.fairtick.execution.day.UsualDay;
import java.io.Serializable;
import java.util.function.DoubleSupplier;

/**
 * What one stock's lasting impact is worked out from.
 *
 * @param volume the daily one, given or measured; NaN if there is none
 * @param volatility the daily one, in ticks
 */
public record ImpactInputs(String symbol, double tickSize, UsualDay day, double volume, double volatility)
        implements Serializable {
    /**
     * Without trades, lambda is this many daily volatilities over the daily volume, as it is on the stocks measured.
     */
    private static final double USUAL_LAMBDA = 30;

    /** The seconds of a session that is not known: those of a US stock. */
    private static final double USUAL_SESSION = 23_400;

    /**
     * Takes a stock at a price.
     *
     * @param price in ticks
     * @param volatility in ticks per root second. It is asked for only if no day has one
     */
    public static ImpactInputs of(
            ImpactOptions options,
            String symbol,
            double tickSize,
            UsualDay day,
            double price,
            DoubleSupplier volatility) {
        double volume = options.volume(symbol, day);
        double daily = day.volatility() * price;
        return new ImpactInputs(
                symbol,
                tickSize,
                day,
                volume,
                Double.isNaN(daily) && volume > 0 ? volatility.getAsDouble() * Math.sqrt(secondsOf(day)) : daily);
    }

    /** Whether there is enough for a law. */
    public boolean areKnown() {
        return volume > 0 && volatility > 0;
    }

    public boolean isLambdaMeasured() {
        return day.lambda() > 0;
    }

    /** In ticks a share. */
    public double lambda() {
        return isLambdaMeasured() ? day.lambda() / tickSize : USUAL_LAMBDA * volatility / volume;
    }

    /** The seconds of a session. */
    public double seconds() {
        return secondsOf(day);
    }

    private static double secondsOf(UsualDay day) {
        return day.seconds() > 0 ? day.seconds() : USUAL_SESSION;
    }
}
