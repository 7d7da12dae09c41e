package dev.fairtick.calibration.forecast;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An input of the forecasts. Each changes sign when the bid and the ask change places, so no forecast has a drift.
 * Those that have no bound go through asinh, which is linear near zero and keeps one burst from outweighing a day.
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
    IMBALANCE_CUBED,
    /** The imbalance times the logarithm of the spread in ticks. */
    IMBALANCE_BY_SPREAD,
    /** The bid size less the ask size, in mean best queues. */
    QUEUE_DIFFERENCE,
    FLOW_200MS(Sum.FLOW, 0.2),
    FLOW_1(Sum.FLOW, 1),
    FLOW_5(Sum.FLOW, 5),
    FLOW_10(Sum.FLOW, 10),
    FLOW_30(Sum.FLOW, 30),
    MOVES_200MS(Sum.MOVES, 0.2),
    MOVES_1(Sum.MOVES, 1),
    MOVES_5(Sum.MOVES, 5),
    MOVES_10(Sum.MOVES, 10),
    MOVES_30(Sum.MOVES, 30),
    VOLUME_1(Sum.VOLUME, 1),
    VOLUME_10(Sum.VOLUME, 10),
    VOLUME_60(Sum.VOLUME, 60),
    TRADES_1(Sum.TRADES, 1),
    TRADES_10(Sum.TRADES, 10),
    TRADES_60(Sum.TRADES, 60),
    OFF_EXCHANGE_1(Sum.OFF_EXCHANGE, 1),
    OFF_EXCHANGE_10(Sum.OFF_EXCHANGE, 10),
    OFF_EXCHANGE_60(Sum.OFF_EXCHANGE, 60);

    public static final List<Predictor> ALL = List.of(values());

    /** What a predictor adds up, with each term weighed by exp(-its age / the predictor's seconds). */
    enum Sum {
        /**
         * The order-flow imbalance: the shares added to the best bid or taken from the best ask, less the opposite, in
         * mean best queues.
         */
        FLOW,
        /** The mid's moves, in ticks. */
        MOVES,
        /** The signed volume of continuous trading, in mean best queues. */
        VOLUME,
        /** The signs of those trades. */
        TRADES,
        /** The signs of the trades off exchange. */
        OFF_EXCHANGE
    }

    /** Null for a predictor of the present quote alone. */
    final @Nullable Sum sum;

    final double seconds;

    Predictor() {
        this(null, Double.NaN);
    }

    Predictor(@Nullable Sum sum, double seconds) {
        this.sum = sum;
        this.seconds = seconds;
    }

    /** The name in the result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
