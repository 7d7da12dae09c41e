package dev.fairtick.calibration.forecast;

import dev.fairtick.book.trade.Trade;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.moment.Mean;
import org.hipparchus.util.FastMath;

/**
 * The best quotes as they stand, and what the quotes and trades have done of late: all that the predictors need. Shares
 * are counted in the mean best queue of the day so far, which makes them comparable between days.
 */
final class MarketState {
    /** One {@link Predictor.Sum}, under each of its predictors' rates of fading. */
    private static final class Fading {
        private final int[] places;
        private final double[] ratesPerNano;
        private final double[] sums;
        private long nanos;

        Fading(Predictor.Sum sum) {
            places = IntStream.range(0, Predictor.ALL.size())
                    .filter(place -> Predictor.ALL.get(place).sum == sum)
                    .toArray();
            ratesPerNano = Arrays.stream(places)
                    .mapToDouble(place -> 1e-9 / Predictor.ALL.get(place).seconds)
                    .toArray();
            sums = new double[places.length];
        }

        /** A term that is not known counts as 0. */
        void add(long at, double term) {
            if (term != 0 && Double.isFinite(term)) {
                for (int k = 0; k < sums.length; k++) {
                    sums[k] = faded(k, at) + term;
                }
                nanos = at;
            }
        }

        void writeTo(double[] predictors, long instant) {
            for (int k = 0; k < sums.length; k++) {
                predictors[places[k]] = FastMath.asinh(faded(k, instant));
            }
        }

        private double faded(int k, long until) {
            return until == nanos || sums[k] == 0 ? sums[k] : sums[k] * Math.exp((nanos - until) * ratesPerNano[k]);
        }
    }

    private final double tickSize;
    private final Fading flow = new Fading(Predictor.Sum.FLOW);
    private final Fading moves = new Fading(Predictor.Sum.MOVES);
    private final Fading volume = new Fading(Predictor.Sum.VOLUME);
    private final Fading trades = new Fading(Predictor.Sum.TRADES);
    private final Fading offExchange = new Fading(Predictor.Sum.OFF_EXCHANGE);
    private final Mean queue = new Mean();

    private double bid = Double.NaN;
    private double ask = Double.NaN;
    private double bidSize;
    private double askSize;

    MarketState(double tickSize) {
        this.tickSize = tickSize;
    }

    /** In price units; NaN before the first quote. */
    double mid() {
        return (bid + ask) / 2;
    }

    void follow(long nanos, double newBid, double newAsk, double newBidSize, double newAskSize) {
        if (!Double.isNaN(newBidSize)) {
            queue.increment((newBidSize + newAskSize) / 2);
        }
        if (!Double.isNaN(bid)) {
            double added = (newBid >= bid ? newBidSize : 0) - (newBid <= bid ? bidSize : 0);
            double offered = (newAsk <= ask ? newAskSize : 0) - (newAsk >= ask ? askSize : 0);
            flow.add(nanos, (added - offered) / queue.getResult());
            moves.add(nanos, ((newBid + newAsk) / 2 - mid()) / tickSize);
        }
        bid = newBid;
        ask = newAsk;
        bidSize = newBidSize;
        askSize = newAskSize;
    }

    void follow(Trade trade) {
        if (trade.kind() == Trade.Kind.CONTINUOUS) {
            volume.add(trade.nanos(), trade.sign() * trade.size() / queue.getResult());
            trades.add(trade.nanos(), trade.sign());
        } else if (trade.kind() == Trade.Kind.OFF_EXCHANGE) {
            offExchange.add(trade.nanos(), trade.sign());
        }
    }

    /**
     * The predictors at an instant, in the order of {@link Predictor}. One that is not known is 0.
     *
     * @param efficientPrice the filtered one, in price units
     */
    double[] predictors(long instant, double efficientPrice) {
        double imbalance = (bidSize - askSize) / (bidSize + askSize);
        double[] predictors = new double[Predictor.ALL.size()];
        for (int place = 0; place < predictors.length; place++) {
            double value =
                    switch (Predictor.ALL.get(place)) {
                        case IMBALANCE -> imbalance;
                        case LOG_SIZE_RATIO -> Math.log(bidSize / askSize);
                        case GAP -> FastMath.asinh((efficientPrice - mid()) / tickSize);
                        case IMBALANCE_CUBED -> imbalance * imbalance * imbalance;
                        // Rounded, so that a spread of one tick gives exactly 0 and no noise that a regression could
                        // weigh.
                        case IMBALANCE_BY_SPREAD -> imbalance * Math.log(Math.rint((ask - bid) / tickSize));
                        case QUEUE_DIFFERENCE -> FastMath.asinh((bidSize - askSize) / queue.getResult());
                        default -> 0;
                    };
            predictors[place] = Double.isFinite(value) ? value : 0;
        }
        for (Fading sum : List.of(flow, moves, volume, trades, offExchange)) {
            sum.writeTo(predictors, instant);
        }
        return predictors;
    }
}
