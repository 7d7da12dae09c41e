package dev.fairtick.calibration.forecast;

import java.util.List;
import java.util.Locale;

/**
 * An input of the forecasts. Each changes sign when the bid and the ask change places, so no forecast has a drift. The
 * last five go through asinh, which is linear near zero and keeps one burst from outweighing a day.
 */
public enum Predictor {
    /**
     * The bid size less the ask size, over their sum. It must stay first: a forecast from it alone takes one column.
     */
    IMBALANCE,
    /** The logarithm of the bid size over the ask size. */
    LOG_SIZE_RATIO,
    /** The filtered efficient price less the mid, in ticks. */
    GAP,
    /** The order-flow imbalance, in mean best queues, with each change weighed by exp(-its age / 1 s). */
    FLOW_1,
    /** The same over 10 s. */
    FLOW_10,
    /** The mid's moves, in ticks, with each weighed by exp(-its age / 1 s). */
    MOVES_1,
    /** The same over 10 s. */
    MOVES_10;

    public static final List<Predictor> ALL = List.of(values());

    /** The name in the result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
