package dev.fairtick.estimation;

import dev.fairtick.model.Tape;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;

/**
 * The reference price's moves over two-minute intervals, which give a volatility and correlations that rest on no model.
 * A window of less than forty minutes is cut into twenty intervals instead. An interval with a break is left out.
 */
public final class Realised implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double SECONDS = 120;
    private static final int FEWEST_INTERVALS = 20;

    private final long intervalNanos;

    /** Moves in ticks, by the number of their interval since the epoch. */
    private final TreeMap<Long, Integer> moves = new TreeMap<>();

    public Realised(Tape tape, double windowSeconds) {
        intervalNanos = Math.max(1, Math.round(Math.min(SECONDS, windowSeconds / FEWEST_INTERVALS) * 1e9));
        for (Tape.Spell spell : tape.spells()) {
            long first = -Math.floorDiv(-(tape.originNanos() + Math.round(spell.start() * 1e9)), intervalNanos);
            int row = spell.firstRow();
            int previous = 0;
            for (long mark = first; seconds(tape, mark) <= spell.end(); mark++) {
                while (row < spell.lastRow() && tape.end(row) <= seconds(tape, mark)) {
                    row++;
                }
                if (mark > first) {
                    moves.put(mark, tape.price(row) - previous);
                }
                previous = tape.price(row);
            }
        }
    }

    /** In ticks per root second; NaN if no interval was observed whole. */
    public double volatility() {
        return Math.sqrt(moves.values().stream()
                        .mapToDouble(move -> (double) move * move)
                        .sum()
                / (moves.size() * (intervalNanos / 1e9)));
    }

    /** The correlation over the intervals that both have, with its standard error; NaN if there are too few. */
    public Estimate correlation(Realised other) {
        double product = 0;
        double squares = 0;
        double otherSquares = 0;
        int count = 0;
        for (Map.Entry<Long, Integer> entry : moves.entrySet()) {
            Integer theirs = other.moves.get(entry.getKey());
            if (theirs != null && intervalNanos == other.intervalNanos) {
                double ours = entry.getValue();
                product += ours * theirs;
                squares += ours * ours;
                otherSquares += (double) theirs * theirs;
                count++;
            }
        }
        double correlation = count < 3 ? Double.NaN : product / Math.sqrt(squares * otherSquares);
        return new Estimate(correlation, (1 - correlation * correlation) / Math.sqrt(count));
    }

    private double seconds(Tape tape, long mark) {
        return (mark * intervalNanos - tape.originNanos()) / 1e9;
    }
}
