package dev.fairtick.book.trade;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.stat.StatUtils;

/**
 * Finds by how much a feed reports its trades later than its quotes, up to 0.3 s. The US consolidated tape has done so
 * by some 20 ms. A late trade is compared with the quote that it has itself moved, so it gets the wrong sign and misses
 * its fall: 5 ms halve Kyle's lambda on a busy stock.
 *
 * <p>The lag is the shortest under which nearly the most volume is joined. It is 0 unless that is plainly more than is
 * joined as the trades stand, since every feed has some jitter.
 */
public final class ReportingLag {
    private static final long MILLISECOND = 1_000_000;
    private static final long[] LAGS = LongStream.of(1, 2, 5, 10, 20, 35, 50, 75, 100, 150, 200, 300)
            .map(lag -> lag * MILLISECOND)
            .toArray();

    /**
     * One trial tells whether a search is needed. A trade may come early by much more than this at no cost. It cannot
     * find a long lag, so a search is also made if under the next share of the volume is joined as the trades stand.
     */
    private static final long TRIAL = 50 * MILLISECOND;

    private static final double LITTLE = 0.25;

    private static final double PLAINLY_MORE = 1.25;
    private static final double NEARLY = 0.95;

    /** With fewer trades, a gain could be chance. */
    private static final int FEWEST_TRADES = 100;

    private ReportingLag() {}

    /**
     * In nanoseconds.
     *
     * @param joined the volume that is joined once the trades are made so many nanoseconds earlier
     */
    public static long of(Trades trades, LongToDoubleFunction joined) {
        if (trades.count() < FEWEST_TRADES) {
            return 0;
        }
        double volume = trades.stream()
                .filter(trade -> trade.kind() == Trade.Kind.CONTINUOUS)
                .mapToDouble(Trade::size)
                .sum();
        double asTheyStand = joined.applyAsDouble(0);
        if (asTheyStand >= LITTLE * volume && joined.applyAsDouble(TRIAL) <= PLAINLY_MORE * asTheyStand) {
            return 0;
        }
        double[] volumes = Arrays.stream(LAGS).mapToDouble(joined).toArray();
        double most = StatUtils.max(volumes);
        if (most <= PLAINLY_MORE * asTheyStand) {
            return 0;
        }
        return LAGS[
                IntStream.range(0, LAGS.length)
                        .filter(n -> volumes[n] >= NEARLY * most)
                        .findFirst()
                        .orElseThrow()];
    }
}
