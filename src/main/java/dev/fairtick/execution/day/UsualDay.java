package dev.fairtick.execution.day;

import dev.fairtick.book.Window;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a stock's recent days have in common. Each figure is their median, and is NaN if none has it.
 *
 * @param days how many they are
 * @param session null if it is not known
 * @param seconds those of a session in which there were quotes
 * @param volume in shares
 * @param volatility over a session, as a fraction of the price
 * @param spread in price units
 * @param lambda Kyle's, in price units for each share
 * @param isSuspect whether the figures had to be taken from days whose liquidity is suspect
 */
public record UsualDay(
        int days,
        @Nullable Window session,
        double seconds,
        double volume,
        double volatility,
        double spread,
        double lambda,
        Profile profile,
        boolean isSuspect)
        implements Serializable {
    /** At most so many days are pooled. */
    public static final int DAYS = 20;

    public static final UsualDay UNKNOWN =
            new UsualDay(0, null, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Profile.UNKNOWN, false);

    /** This, or if no day is known, one of which only the hours are. */
    public UsualDay orElse(Window hours) {
        return days > 0
                ? this
                : new UsualDay(0, hours, hours.seconds(), volume, volatility, spread, lambda, profile, false);
    }
}
