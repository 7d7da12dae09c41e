package dev.fairtick.book.trade;

import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Tests whether a stock-day's trades and quotes are on one clock, and finds the offset if they are not.
 *
 * <p>A trade is a <em>hit</em> if the queue at its price falls within the {@link TradeJoin#PATIENCE} after it, or would
 * be but for a {@link ReportingLag} of up to as much. On real stocks 60 to 95% of the trades on exchanges are hits, and
 * about a tenth once they are moved by a second. If the hits of a sample of trades do not plainly stand above those of
 * such placebos, every trade of the sample votes for each lag to a fall at its price, over the whole day. The lag with
 * the most votes is the offset.
 */
final class ClockCheck {
    private static final int SAMPLE = 400;
    private static final int FEWEST = 10;
    private static final int PARTS = 4;
    private static final long SECOND = 1_000_000_000;
    private static final long[] PLACEBOS = {-10 * SECOND, -3 * SECOND, 3 * SECOND, 10 * SECOND};

    /** Lags are searched up to this many steps of {@link TradeJoin#PATIENCE} either way, which is a day. */
    private static final int STEPS = (int) (86_400 * SECOND / TradeJoin.PATIENCE);

    /** An offset must have more hits by so many standard errors. Among a million lags, chance gives about four. */
    private static final double SIGNIFICANCE = 5;

    /** Where no offset helps, the trades are not those of these quotes if their hits are under this share. */
    private static final double FEWEST_HITS = 0.1;

    /** Nor are they if their hits are under a half, and under this many times those of a placebo. */
    private static final double LEAST_CONTRAST = 1.5;

    /** A round offset is named if it has this share of the most hits. */
    private static final double NEARLY = 0.9;

    private final List<Trade> sample;

    /** For each trade of the sample, the instants of the falls at its price. */
    private final List<long[]> falls;

    private final Falls all;

    private ClockCheck(List<Trade> sample, Falls all) {
        this.sample = sample;
        List<Long> prices = sample.stream()
                .map(trade -> Math.round(trade.price() / all.tickSize()))
                .toList();
        Map<Long, long[]> byPrice = all.instantsAt(Set.copyOf(prices));
        falls = prices.stream()
                .map(price -> Objects.requireNonNull(byPrice.get(price)))
                .toList();
        this.all = all;
    }

    /** What is wrong, if anything is. A day with too few trades to tell passes. */
    static Optional<Finding> of(Trades trades, Falls falls) {
        int[] meeting = IntStream.range(0, trades.count())
                .filter(n -> TradeJoin.canMeetQueue(trades.get(n), falls.tickSize()))
                .toArray();
        int size = Math.min(SAMPLE, meeting.length);
        List<Trade> sample = IntStream.range(0, size)
                .mapToObj(n -> trades.get(meeting[(int) ((long) n * meeting.length / size)]))
                .toList();
        if (size < FEWEST) {
            return Optional.empty();
        }
        boolean tooCoarse = falls.grain() < SECOND
                && sample.stream()
                        .allMatch(trade -> (trade.nanos() - sample.get(0).nanos()) % SECOND == 0);
        return Optional.of("the trades are timed to whole seconds and the quotes more finely, so they cannot be joined:"
                        + " give the trades' own times")
                .filter(detail -> tooCoarse)
                .or(() -> new ClockCheck(sample, falls).verdict())
                .map(detail -> new Finding(Doubt.CLOCKS, detail));
    }

    private Optional<String> verdict() {
        OptionalLong offset = offset();
        if (offset.isPresent()) {
            return Optional.of(describe(offset.getAsLong(), hits(0), hits(offset.getAsLong())));
        }
        if (all.hasSizes() && hits(0) < Math.max(FEWEST_HITS, Math.min(0.5, LEAST_CONTRAST * placebo()))) {
            return Optional.of("only " + percent(hits(0)) + " of the trades on exchanges meet a falling queue, and no"
                    + " offset of their clock mends that: check that the trades and the quotes have the same date,"
                    + " instrument, venues and scale of prices");
        }
        // A clock that jumps leaves one end of the day wrong.
        int part = sample.size() / PARTS;
        return Stream.of(sample.subList(0, part), sample.subList(sample.size() - part, sample.size()))
                .filter(end -> end.size() >= FEWEST)
                .flatMapToLong(end -> new ClockCheck(end, all).offset().stream())
                .mapToObj(shift -> "the clocks of the trades and the quotes are " + seconds(Math.abs(shift))
                        + " s apart in a part of the day: mend those times and ingest the day again")
                .findFirst();
    }

    /** The nanoseconds to add to the trades' times, if that gives plainly more hits. */
    private OptionalLong offset() {
        double asGiven = hits(0);
        if (asGiven >= 0.5 && asGiven >= 2 * placebo()) {
            return OptionalLong.empty();
        }
        long shift = bestShift();
        double shifted = hits(shift);
        double variance = (asGiven * (1 - asGiven) + shifted * (1 - shifted) + 1.0 / sample.size()) / sample.size();
        return shifted - asGiven > SIGNIFICANCE * Math.sqrt(variance) && Math.abs(shift) > TradeJoin.PATIENCE
                ? OptionalLong.of(shift)
                : OptionalLong.empty();
    }

    private double placebo() {
        return Arrays.stream(PLACEBOS).mapToDouble(this::hits).max().orElseThrow();
    }

    private static String seconds(long nanos) {
        return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
    }

    private static String describe(long shift, double asGiven, double shifted) {
        String seconds = seconds(shift);
        boolean isZone = shift != 0 && shift % (900 * SECOND) == 0;
        String hours = BigDecimal.valueOf(Math.abs(shift) / (3600.0 * SECOND))
                .stripTrailingZeros()
                .toPlainString();
        return "the clock of the trades is " + (isZone ? hours + " h" : seconds.replace("-", "") + " s")
                + (shift < 0 ? " ahead of" : " behind") + " that of the quotes, so " + percent(asGiven)
                + " of them meet a falling queue where " + percent(shifted) + " would: "
                + (isZone ? "ingest the wrong one again with its ingest.timestamp-zone, or " : "")
                + "add " + seconds + " to trades.shift";
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    /** The share of the sample that are hits once so many nanoseconds are added to their times. */
    private double hits(long shift) {
        return LongStream.of(0, TradeJoin.PATIENCE / 2, TradeJoin.PATIENCE)
                .mapToDouble(lag -> hitsWithNoLag(shift - lag))
                .max()
                .orElseThrow();
    }

    private double hitsWithNoLag(long shift) {
        int hits = 0;
        for (int n = 0; n < sample.size(); n++) {
            long at = sample.get(n).nanos() + shift;
            int place = Arrays.binarySearch(falls.get(n), at - all.grain() + 1);
            int first = place < 0 ? -place - 1 : place;
            hits += first < falls.get(n).length && falls.get(n)[first] <= at + TradeJoin.PATIENCE ? 1 : 0;
        }
        return (double) hits / sample.size();
    }

    /** The roundest shift near the most voted lag that has nearly the most hits. */
    private long bestShift() {
        long lag = mostVotedLag();

        List<Long> near = LongStream.rangeClosed(-2, 2)
                .map(step -> lag + step * TradeJoin.PATIENCE)
                .boxed()
                .toList();
        double most = near.stream().mapToDouble(this::hits).max().orElseThrow();
        return near.stream()
                .filter(shift -> hits(shift) >= NEARLY * most)
                .min(Comparator.comparing((Long shift) -> shift % SECOND != 0)
                        .thenComparing(shift -> Math.abs(shift - lag)))
                .orElseThrow();
    }

    private long mostVotedLag() {
        short[] votes = new short[2 * STEPS + 1];
        int best = STEPS;
        for (int n = 0; n < sample.size(); n++) {
            long last = -1;
            for (long fall : falls.get(n)) {
                // Steps are centred on round lags, which are the likely ones.
                long step = STEPS
                        + Math.floorDiv(fall - sample.get(n).nanos() + TradeJoin.PATIENCE / 2, TradeJoin.PATIENCE);
                if (step > last && step < votes.length && ++votes[(int) step] > votes[best]) {
                    best = (int) step;
                }
                last = Math.max(last, step);
            }
        }
        return (best - STEPS) * TradeJoin.PATIENCE;
    }
}
