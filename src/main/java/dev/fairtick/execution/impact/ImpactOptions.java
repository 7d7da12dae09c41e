package dev.fairtick.execution.impact;

import dev.fairtick.execution.day.UsualDay;
import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the settings say of lasting impact.
 *
 * @param coefficient Y of the square-root law, or a factor on Kyle's matrix; NaN for the usual one
 * @param decay in seconds; NaN for the usual one
 * @param volumes the daily volumes that were given, by symbol
 * @param otherVolume that of any other stock; NaN if none was given
 */
public record ImpactOptions(
        Model model, double coefficient, double decay, SortedMap<String, Double> volumes, double otherVolume)
        implements Serializable {
    public static final ImpactOptions NONE =
            new ImpactOptions(Model.NONE, Double.NaN, Double.NaN, new TreeMap<>(), Double.NaN);

    /** The literature's middle value of Y. Studies define it differently, and give 0.15 to about 1. */
    private static final double USUAL_COEFFICIENT = 0.7;

    /** The laws to choose from. */
    public enum Model {
        SQUARE_ROOT,
        KYLE,
        NONE
    }

    /** The coefficient that is given, or else the usual one. */
    public double coefficientInUse() {
        return !Double.isNaN(coefficient) ? coefficient : model == Model.KYLE ? 1 : USUAL_COEFFICIENT;
    }

    /** NaN if none was given. */
    public double givenVolume(String symbol) {
        return volumes.getOrDefault(symbol, otherVolume);
    }

    /** The daily volume that is given, or else the measured one; NaN if there is neither. */
    public double volume(String symbol, UsualDay day) {
        return Double.isNaN(givenVolume(symbol)) ? day.volume() : givenVolume(symbol);
    }
}
