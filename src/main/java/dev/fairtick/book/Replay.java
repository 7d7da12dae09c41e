package dev.fairtick.book;

import dev.fairtick.BadInputException;
import dev.fairtick.model.Tape;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows ordered quotes through a day, and writes the moves of the reference price inside the window to a tape. */
final class Replay {
    /** More than this in a day comes from a tick size far too fine, and would exhaust an executor's memory. */
    private static final int MAX_EVENTS = 3_000_000;

    private final Window.Span window;
    private final Cleaning cleaning;
    private final double tick;
    private final int spreadSignal;
    private final Map<Skip, Long> skipped;
    private final Tape.Builder tape;

    // The latest quote, which one with the same timestamp may yet supersede.
    private @Nullable Prices pending;
    private long pendingNanos;
    private final double[] pendingSignals;

    // The state that holds, unless observation has broken off.
    private boolean observing;
    private long stateNanos;
    private long price = Long.MAX_VALUE;
    private final double[] signals;

    private boolean spellOpen;
    private int events;
    private int outsizedMoves;

    Replay(
            Window.Span window,
            Cleaning cleaning,
            double tick,
            Signal.Source[] sources,
            int rows,
            Map<Skip, Long> skipped) {
        this.window = window;
        this.cleaning = cleaning;
        this.tick = tick;
        this.skipped = skipped;
        spreadSignal = List.of(sources).indexOf(Signal.Source.SPREAD);
        tape = new Tape.Builder(window.start(), sources.length, rows + rows / 16);
        pendingSignals = new double[sources.length];
        signals = new double[sources.length];
    }

    void quote(long nanos, Prices prices, double[] values) {
        if (!prices.areOnGrid(tick)) {
            count(Skip.OFF_GRID);
            return;
        }
        if (prices.spread(tick) == 0) {
            count(Skip.LOCKED);
            return;
        }
        if (pending != null && pendingNanos == nanos) {
            count(Skip.SUPERSEDED);
        } else {
            settle();
        }
        pending = prices;
        pendingNanos = nanos;
        System.arraycopy(values, 0, pendingSignals, 0, values.length);
        if (spreadSignal >= 0) {
            pendingSignals[spreadSignal] = (double) prices.spread(tick);
        }
    }

    void halt(long nanos) {
        settle();
        holdUntil(nanos);
        observing = false;
        spellOpen = false;
    }

    Observation finish(long rowsRead) {
        settle();

        Tape built = tape.build();
        return new Observation(
                built,
                new Observation.Account(rowsRead, skipped, built.events(), built.seconds(), tick, outsizedMoves));
    }

    /** Makes the pending quote the state. */
    private void settle() {
        if (pending == null) {
            return;
        }
        long next = pending.referencePrice(tick, price);
        boolean replacesOpening = price != Long.MAX_VALUE && pendingNanos <= window.start();
        if (replacesOpening || pendingNanos >= window.end()) {
            count(Skip.OUTSIDE_WINDOW);
        }
        if (holdUntil(pendingNanos) && pendingNanos < window.end()) {
            moveTo(next);
        }
        observing = true;
        stateNanos = pendingNanos;
        price = next;
        System.arraycopy(pendingSignals, 0, signals, 0, signals.length);
        pending = null;
    }

    /** Writes the state's time inside the window, and says whether any of it was observed. */
    private boolean holdUntil(long nanos) {
        long from = Math.max(stateNanos, window.start());
        long to = Math.min(nanos, window.end());
        if (!observing || to <= from || (nanos - stateNanos) / 1e9 > cleaning.maxSilence()) {
            spellOpen = false;
            return false;
        }
        if (!spellOpen) {
            tape.open(seconds(from));
            spellOpen = true;
        }
        tape.add(seconds(to), price, Tape.NO_EVENT, signals);
        return true;
    }

    private void moveTo(long next) {
        if (Math.abs(next - price) > cleaning.maxMove()) {
            outsizedMoves++;
            spellOpen = false;
            return;
        }
        int step = Long.signum(next - price);
        for (long at = price; at != next; at += step) {
            if (++events > MAX_EVENTS) {
                throw new BadInputException("the price moves by more than " + MAX_EVENTS + " ticks of " + tick
                        + " in the window: shorten the window, or check the tick size");
            }
            int type = step < 0 ? SignalModel.DOWN : SignalModel.UP;
            tape.add(seconds(pendingNanos), at, type, signals);
        }
    }

    private double seconds(long nanos) {
        return (nanos - window.start()) / 1e9;
    }

    private void count(Skip reason) {
        skipped.merge(reason, 1L, Long::sum);
    }
}
