package dev.fairtick.calibration.liquidity;

import dev.fairtick.book.trade.Trade;
import dev.fairtick.estimation.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * Kyle's lambda: the least-squares slope, through zero, of the mid's move over each minute on the signed volume of
 * continuous trading in that minute. Its standard error is White's, since both vary far more at some hours.
 */
final class KyleLambda {
    private static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    private static final int BIN_SECONDS = 60;
    private static final int FEWEST_BINS = 10;

    /**
     * One trade with over this share of the volume, and over so many mean queues, did not meet the book. It is a block,
     * or an auction that is not marked as one, and would decide the slope by itself.
     */
    private static final double BLOCK_SHARE = 0.02;

    private static final double BLOCK_QUEUES = 20;

    private KyleLambda() {}

    /** The signed volume of each minute. Takes the signed trades of continuous trading within the session. */
    static double[] flows(List<Trade> trades, QuotedSession quotes) {
        int seconds = quotes.secondOf(quotes.span().end());
        double[] flows = new double[(seconds + BIN_SECONDS - 1) / BIN_SECONDS];
        double queue = quotes.meanQueue(quotes.span());
        double block = Math.max(
                BLOCK_SHARE * trades.stream().mapToDouble(Trade::size).sum(),
                Double.isNaN(queue) ? 0 : BLOCK_QUEUES * queue);
        for (Trade trade : trades) {
            // The mid of a whole second is after the trades of that very instant.
            int second = Math.max(0, quotes.secondOf(trade.nanos() - 1));
            flows[second / BIN_SECONDS] += trade.size() > block ? 0 : trade.sign() * trade.size();
        }
        return flows;
    }

    /** The mid's move in each minute, in price units. */
    static double[] moves(QuotedSession quotes) {
        int seconds = quotes.secondOf(quotes.span().end());
        return IntStream.iterate(0, start -> start < seconds, start -> start + BIN_SECONDS)
                .mapToDouble(start -> quotes.midAt(Math.min(seconds, start + BIN_SECONDS)) - quotes.midAt(start))
                .toArray();
    }

    /** In ticks a share. */
    static Estimate of(double[] flows, double[] priceMoves, double tickSize) {
        if (Arrays.stream(flows).filter(flow -> flow != 0).count() < FEWEST_BINS) {
            return UNKNOWN;
        }
        double[] moves = Arrays.stream(priceMoves).map(move -> move / tickSize).toArray();
        double squares = StatUtils.sumSq(flows);
        double slope = MathArrays.linearCombination(flows, moves) / squares;
        double scatter = IntStream.range(0, flows.length)
                .mapToDouble(bin -> Math.pow(flows[bin] * (moves[bin] - slope * flows[bin]), 2))
                .sum();
        return new Estimate(slope, Math.sqrt(scatter) / squares);
    }
}
