package dev.fairtick.book;

import dev.fairtick.Internal;
import java.io.Serializable;

/**
 * When observation breaks off. Across a break the price's move is no event, and the efficient price starts afresh.
 *
 * @param maxSilence the longest time without a good quote, in seconds, that still counts as observed
 * @param maxMove the largest move at one instant, in ticks, that still counts as events
 * @param burst orders of one kind on one pile, within so many seconds of the first, are one order of their total size;
 *     NaN to merge them so only on a day whose orders come in bursts
 */
public record Cleaning(double maxSilence, int maxMove, double burst) implements Serializable {
    /** With every order an event of its own. */
    public Cleaning(double maxSilence, int maxMove) {
        this(maxSilence, maxMove, 0);
    }

    public Cleaning {
        if (!(maxSilence > 0) || maxMove < 1 || burst < 0) {
            throw new IllegalArgumentException("maxSilence and maxMove must be positive, and burst not negative");
        }
    }

    /** These options with another length of a burst. */
    @Internal
    public Cleaning withBurst(double seconds) {
        return new Cleaning(maxSilence, maxMove, seconds);
    }
}
