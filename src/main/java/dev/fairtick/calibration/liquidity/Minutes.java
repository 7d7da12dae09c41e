package dev.fairtick.calibration.liquidity;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A session minute by minute: the mid's move, the signed volume of continuous trading, and the spread. */
public final class Minutes implements Serializable {
    public static final Minutes NONE = new Minutes(0, new float[0], new float[0], new float[0]);

    private static final long serialVersionUID = 1;
    private static final long MINUTE = 60_000_000_000L;

    private final long start;
    private final float[] moves;
    private final float[] flows;
    private final float[] spreads;

    /**
     * Takes the arrays over.
     *
     * @param start in nanoseconds
     * @param moves in price units
     * @param flows in shares; none if the trades are unknown or in doubt
     * @param spreads in price units; NaN where no quote stood
     */
    public Minutes(long start, float[] moves, float[] flows, float[] spreads) {
        this.start = start;
        this.moves = moves;
        this.flows = flows;
        this.spreads = spreads;
    }

    public long start() {
        return start;
    }

    public float[] moves() {
        return moves.clone();
    }

    public float[] flows() {
        return flows.clone();
    }

    public float[] spreads() {
        return spreads.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Minutes same
                && start == same.start
                && Arrays.equals(moves, same.moves)
                && Arrays.equals(flows, same.flows)
                && Arrays.equals(spreads, same.spreads);
    }

    @Override
    public int hashCode() {
        return Objects.hash(start, Arrays.hashCode(moves));
    }

    /** The mean of the minutes that start in a span; NaN if none has one. */
    double meanSpread(long from, long until) {
        return IntStream.range(0, spreads.length)
                .filter(n -> start + n * MINUTE >= from && start + n * MINUTE < until)
                .mapToDouble(n -> spreads[n])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    boolean hasSpreads() {
        return spreads.length > 0;
    }

    boolean hasFlows() {
        return flows.length > 0;
    }

    /** Minutes are numbered from the epoch, so that those of different stocks can be compared. */
    long first() {
        return Math.floorDiv(start, MINUTE);
    }

    long end() {
        return first() + moves.length;
    }

    boolean has(long minute) {
        return minute >= first() && minute < end();
    }

    /** 0 outside the session. */
    double move(long minute) {
        return has(minute) ? moves[(int) (minute - first())] : 0;
    }

    double flow(long minute) {
        return has(minute) ? flows[(int) (minute - first())] : 0;
    }

    /** The minutes from the first of some sessions to the last. */
    static LongStream spanOf(List<Minutes> sessions) {
        List<Minutes> present =
                sessions.stream().filter(one -> one.moves.length > 0).toList();
        return LongStream.range(
                present.stream().mapToLong(Minutes::first).min().orElse(0),
                present.stream().mapToLong(Minutes::end).max().orElse(0));
    }
}
