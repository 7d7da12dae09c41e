package dev.fairtick.calibration.forecast;

import org.hipparchus.util.FastMath;

/**
 * The best quotes as they stand, and what they have done of late: all that the predictors need.
 *
 * <p>The order-flow imbalance counts the shares that a change adds to the best bid or takes from the best ask, less the
 * opposite. Dividing by the mean of the four sizes before and after makes it comparable between calm and busy hours.
 */
final class QuoteState {
    private static final double SHORT_SECONDS = 1;
    private static final double LONG_SECONDS = 10;

    private final double tickSize;

    private long nanos;
    private double bid = Double.NaN;
    private double ask = Double.NaN;
    private double bidSize;
    private double askSize;

    private double shortFlow;
    private double longFlow;
    private double shortMoves;
    private double longMoves;

    QuoteState(double tickSize) {
        this.tickSize = tickSize;
    }

    /** In price units; NaN before the first quote. */
    double mid() {
        return (bid + ask) / 2;
    }

    void follow(long newNanos, double newBid, double newAsk, double newBidSize, double newAskSize) {
        if (!Double.isNaN(bid)) {
            double added = (newBid >= bid ? newBidSize : 0) - (newBid <= bid ? bidSize : 0);
            double offered = (newAsk <= ask ? newAskSize : 0) - (newAsk >= ask ? askSize : 0);
            double flow = orZero(4 * (added - offered) / (bidSize + askSize + newBidSize + newAskSize));
            double move = ((newBid + newAsk) / 2 - mid()) / tickSize;
            double shortDecay = decay(newNanos, SHORT_SECONDS);
            double longDecay = decay(newNanos, LONG_SECONDS);
            shortFlow = shortFlow * shortDecay + flow;
            longFlow = longFlow * longDecay + flow;
            shortMoves = shortMoves * shortDecay + move;
            longMoves = longMoves * longDecay + move;
        }
        nanos = newNanos;
        bid = newBid;
        ask = newAsk;
        bidSize = newBidSize;
        askSize = newAskSize;
    }

    /**
     * The predictors at an instant, in the order of {@link Predictor}. One that is not known is 0.
     *
     * @param efficientPrice the filtered one, in price units
     */
    double[] predictors(long instant, double efficientPrice) {
        double shortDecay = decay(instant, SHORT_SECONDS);
        double longDecay = decay(instant, LONG_SECONDS);
        return Predictor.ALL.stream()
                .mapToDouble(predictor -> orZero(
                        switch (predictor) {
                            case IMBALANCE -> (bidSize - askSize) / (bidSize + askSize);
                            case LOG_SIZE_RATIO -> Math.log(bidSize / askSize);
                            case GAP -> FastMath.asinh((efficientPrice - mid()) / tickSize);
                            case FLOW_1 -> FastMath.asinh(shortFlow * shortDecay);
                            case FLOW_10 -> FastMath.asinh(longFlow * longDecay);
                            case MOVES_1 -> FastMath.asinh(shortMoves * shortDecay);
                            case MOVES_10 -> FastMath.asinh(longMoves * longDecay);
                        }))
                .toArray();
    }

    private double decay(long until, double seconds) {
        return Math.exp((nanos - until) / 1e9 / seconds);
    }

    private static double orZero(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}
