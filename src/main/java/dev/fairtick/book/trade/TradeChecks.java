package dev.fairtick.book.trade;

import dev.fairtick.book.Window;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Looks for signs that a stock-day's trades and quotes, which came apart, do not belong together as they stand. */
public final class TradeChecks {
    /** With fewer trades, or changes of a queue, nothing is said of sizes and sides. */
    private static final int FEWEST = 50;

    // The mean trade is 0.5 to 1 times the mean change of a queue on real stocks, and 50 to 100 times if that is in
    // round lots. It can be much less where many trades are tiny, so the lower limit is the wider one.
    private static final double LARGEST_RATIO = 15;
    private static final double SMALLEST_RATIO = 0.02;

    /** The mean size leaves out the largest trades, so that a few blocks do not decide it. */
    private static final double USUAL_SHARE = 0.995;

    /** Sides are reversed if more than this share of them contradict the quotes. */
    private static final double CONTRARY = 0.7;

    /**
     * Trades are missing if there is none for so long, while the book does as much as it does for {@link #FEWEST}
     * trades.
     */
    private static final long LONGEST_LACK = Duration.ofMinutes(20).toNanos();

    /** The rest of a day counts as at least this share of it, so that a handful of trades decides nothing. */
    private static final double LEAST_REST = 0.1;

    private TradeChecks() {}

    /**
     * Checks the clocks, the units of the sizes, and the sides.
     *
     * @param byQuotes the same trades, {@link Trades#signedBy signed by the quotes}
     */
    public static List<Finding> of(Trades given, Trades byQuotes, Falls falls) {
        Optional<Finding> clocks = ClockCheck.of(given, falls);
        // On another clock, the quotes say nothing of a trade's side.
        return Stream.of(clocks.or(() -> sides(given, byQuotes)), units(given, falls))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Checks that a span with quotes has no long stretch without continuous trading. */
    public static Optional<Finding> coverage(Trades trades, Falls falls, Window.Span quoted, ZoneId zone) {
        LongStream within = trades.stream()
                .filter(trade -> trade.kind() == Trade.Kind.CONTINUOUS)
                .mapToLong(Trade::nanos)
                .filter(nanos -> nanos > quoted.start() && nanos < quoted.end());
        long[] ends = LongStream.concat(
                        LongStream.concat(LongStream.of(quoted.start()), within), LongStream.of(quoted.end()))
                .toArray();
        LongFunction<LocalTime> clock = nanos ->
                LocalTime.ofInstant(Instant.ofEpochSecond(0, nanos), zone).truncatedTo(ChronoUnit.MINUTES);
        for (int n = 1; n < ends.length; n++) {
            double share = ends[n] - ends[n - 1] > LONGEST_LACK ? falls.shareBetween(ends[n - 1], ends[n]) : 0;
            if (trades.count() * share / Math.max(LEAST_REST, 1 - share) >= FEWEST) {
                return Optional.of(
                        mismatch("the quotes go on from " + clock.apply(ends[n - 1]) + " to " + clock.apply(ends[n])
                                + " with no continuous trading: ingest the missing trades, or list"
                                + " their condition in trades.continuous"));
            }
        }
        return Optional.empty();
    }

    private static Optional<Finding> units(Trades trades, Falls falls) {
        double[] sizes = trades.stream()
                .filter(trade -> trade.kind() == Trade.Kind.CONTINUOUS)
                .mapToDouble(Trade::size)
                .sorted()
                .toArray();
        if (sizes.length < FEWEST || falls.changes() < FEWEST) {
            return Optional.empty();
        }
        double mean = StatUtils.mean(sizes, 0, (int) (USUAL_SHARE * sizes.length));
        double ratio = mean / falls.meanChange();
        if (ratio >= SMALLEST_RATIO && ratio <= LARGEST_RATIO) {
            return Optional.empty();
        }
        return Optional.of(mismatch(String.format(
                Locale.ROOT,
                "the sizes look to be in different units, as a trade averages %s and a change of a best queue %s: %s",
                threeDigits(mean),
                threeDigits(falls.meanChange()),
                ratio > 1
                        ? "if the quotes are in lots, ingest them again with ingest.lot-size"
                        : "if the trades are in lots, give them in shares")));
    }

    private static Optional<Finding> sides(Trades given, Trades byQuotes) {
        int compared = 0;
        int contrary = 0;
        for (int n = 0; n < given.count(); n++) {
            int product = given.get(n).sign() * byQuotes.get(n).sign();
            compared += Math.abs(product);
            contrary += product < 0 ? 1 : 0;
        }
        return compared < FEWEST || contrary <= CONTRARY * compared
                ? Optional.empty()
                : Optional.of(
                        mismatch(100L * contrary / compared + "% of the trades' sides contradict the quotes, so they"
                                + " look to be the resting order's: set trades.columns.side = none"));
    }

    private static String threeDigits(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static Finding mismatch(String detail) {
        return new Finding(Doubt.TRADES_MISMATCH, detail);
    }
}
