package dev.fairtick.execution.venue;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Side;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * One side of a recorded book, less what a trader has taken from it.
 *
 * <p>Taken shares stay taken: a level shows only what the record has there beyond them. So it is refilled by as much as
 * its recorded size grows, and is forgotten when the recorded level goes. Behind the known levels, each tick is assumed
 * to hold the same number of shares. One of those that comes into sight lacks what was taken from it. Nobody sees the
 * others refill, so they count as refilled once a known level grows, or a better price appears.
 */
final class ReplayedSide {
    /** The most ticks that a trader may walk beyond the known depth. */
    private static final double MAX_TICKS = 1e6;

    /** What is left of a level is nothing, if it is only this share of it. */
    private static final double CRUMB = 1e-9;

    private final RecordedQuotes quotes;
    private final Side side;
    private final double sharesPerTick;

    // The best level, by row. Most calls end at it, so it is kept at hand.
    private final long[] bestPrices;
    private final double[] bestSizes;

    /** By price times the side's outward sign, so that the best comes first. */
    private final NavigableMap<Long, Double> taken = new TreeMap<>();

    private double takenBehind;
    private double everTakenBehind;
    private int row;

    /** Whether anything is still taken. */
    private boolean touched;

    ReplayedSide(RecordedQuotes quotes, Side side, int row, double sharesPerTick) {
        this.quotes = quotes;
        this.side = side;
        this.row = row;
        this.sharesPerTick = sharesPerTick;
        bestPrices = quotes.bestPrices(side);
        bestSizes = quotes.bestSizes(side);
    }

    void nextRow() {
        row++;
        if (touched) {
            followTakenShares();
        }
    }

    private void followTakenShares() {
        if (takenBehind > 0) {
            followAssumedLevels();
        }
        for (Iterator<Map.Entry<Long, Double>> levels = taken.entrySet().iterator(); levels.hasNext(); ) {
            Map.Entry<Long, Double> level = levels.next();
            double recorded = recordedAt(side.outward() * level.getKey());
            if (Double.isNaN(recorded)) {
                break;
            } else if (recorded == 0) {
                levels.remove();
            } else if (recorded < level.getValue()) {
                level.setValue(recorded);
            }
        }
        touched = takenBehind > 0 || !taken.isEmpty();
    }

    long price() {
        if (!touched) {
            return bestPrices[row];
        }
        int level = firstLevelLeft();
        return level >= 0
                ? quotes.price(row, side, level)
                : deepestPrice() + side.outward() * (1 + ticksEmptiedBehind());
    }

    /** The shares at {@link #price}, known or assumed. */
    double queue() {
        return firstLevelLeft() >= 0 ? sharesAt(price()) : (1 + ticksEmptiedBehind()) * sharesPerTick - takenBehind;
    }

    /** NaN beyond the known depth. */
    double sharesAt(long price) {
        double recorded = price == bestPrices[row] ? bestSizes[row] : recordedAt(price);
        if (!touched) {
            return recorded;
        }
        double left = recorded - taken.getOrDefault(side.outward() * price, 0.0);
        return left < CRUMB * recorded ? 0 : left;
    }

    long deepestPrice() {
        return quotes.deepestPrice(row, side);
    }

    /** The shares that have been taken beyond the known depth, in all. */
    double pastDepth() {
        return everTakenBehind;
    }

    /** Returns their price in all, in ticks. */
    double take(double shares) {
        touched = true;
        double paid = 0;
        double left = shares;
        for (int level = firstLevelLeft(); level >= 0 && left > CRUMB * shares; level = firstLevelLeft()) {
            long price = quotes.price(row, side, level);
            double part = Math.min(left, sharesAt(price));
            taken.merge(side.outward() * price, part, Double::sum);
            paid += part * price;
            left -= part;
        }
        return left > CRUMB * shares ? paid + takeBehind(left) : paid;
    }

    private void followAssumedLevels() {
        long deepest = quotes.deepestPrice(row - 1, side);
        long uncovered = side.outward() * (deepestPrice() - deepest);
        if (uncovered <= 0) {
            takenBehind = uncovered < 0 || quotes.knownShares(row, side) > quotes.knownShares(row - 1, side)
                    ? 0
                    : takenBehind;
            return;
        }
        for (int level = 0; level < quotes.levels() && quotes.size(row, side, level) > 0; level++) {
            long price = quotes.price(row, side, level);
            long ticks = side.outward() * (price - deepest);
            double shares = Math.min(sharesPerTick, takenBehind - (ticks - 1) * sharesPerTick);
            if (ticks > 0 && shares > 0) {
                taken.merge(side.outward() * price, shares, Double::sum);
            }
        }
        takenBehind = Math.max(0, takenBehind - uncovered * sharesPerTick);
    }

    private double takeBehind(double shares) {
        double before = ticksPaidBehind();
        takenBehind += shares;
        everTakenBehind += shares;
        if (takenBehind / sharesPerTick > MAX_TICKS || (deepestPrice() > 0 && price() < 0)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "it would walk about %.0f ticks beyond the known depth: trade fewer shares, or in more slices",
                    takenBehind / sharesPerTick));
        }
        return shares * deepestPrice() + side.outward() * (ticksPaidBehind() - before);
    }

    /** The sum, over the shares taken behind the known levels, of their ticks from the deepest of those. */
    private double ticksPaidBehind() {
        double emptied = (double) ticksEmptiedBehind();
        return sharesPerTick * emptied * (emptied + 1) / 2 + (takenBehind - sharesPerTick * emptied) * (emptied + 1);
    }

    private long ticksEmptiedBehind() {
        return (long) (takenBehind / sharesPerTick + CRUMB);
    }

    /** The first known level that has shares left; -1 if none has. */
    private int firstLevelLeft() {
        for (int level = 0; level < quotes.levels() && quotes.size(row, side, level) > 0; level++) {
            if (sharesAt(quotes.price(row, side, level)) > 0) {
                return level;
            }
        }
        return -1;
    }

    private double recordedAt(long price) {
        for (int level = 0; level < quotes.levels() && quotes.size(row, side, level) > 0; level++) {
            long behind = side.outward() * (price - quotes.price(row, side, level));
            if (behind <= 0) {
                return behind == 0 ? quotes.size(row, side, level) : 0;
            }
        }
        return Double.NaN;
    }
}
