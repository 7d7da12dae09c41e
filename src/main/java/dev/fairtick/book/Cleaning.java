package dev.fairtick.book;

import java.io.Serializable;

/**
 * When observation breaks off. Across a break the price's move is no event, and the efficient price starts afresh.
 *
 * @param maxSilence the longest time without a good quote, in seconds, that still counts as observed
 * @param maxMove the largest move at one instant, in ticks, that still counts as events
 */
public record Cleaning(double maxSilence, int maxMove) implements Serializable {
    public Cleaning {
        if (!(maxSilence > 0) || maxMove < 1) {
            throw new IllegalArgumentException("maxSilence and maxMove must be positive");
        }
    }
}
