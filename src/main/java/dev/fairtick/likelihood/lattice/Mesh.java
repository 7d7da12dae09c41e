package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.cells.Cells;
import dev.fairtick.likelihood.cells.ExpectedEvents;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where in time and price the lattice engine puts its points.
 *
 * <p>Nodes lie on a uniform grid of times. Every event has a node at the grid time nearest to it, and between events
 * the steps are as long as the expected activity allows. A step in which R events are expected, and over which a
 * log-rate has the variance k, adds an error in proportion to R k (R + k), so steps are split until that is under a
 * tolerance. A node's lattice has the spacing {@code spacing * 2^level}, at most the standard deviation of the shorter
 * of its two steps, which makes sums over it as good as integrals.
 */
public final class Mesh {
    /** The tolerance on R k (R + k) at fineness 0. It falls eightfold with each fineness, which halves the steps. */
    private static final double STEP_TOLERANCE = 0.8;

    /** The tolerance on N k^2 of a grid step at fineness 0. It falls sixteenfold, which quarters the grid's unit. */
    private static final double GRID_TOLERANCE = 400;

    /** The largest k of a step: beyond it a lattice is too coarse for the rates, however few events are expected. */
    private static final double MAX_VARIANCE = 2;

    /** The largest R k of a grid step at fineness 0: beyond it the filter is narrower than the finest spacing. */
    private static final double MAX_NARROWNESS = 0.5;

    /** A day of few events has its grid made as if it had this many, which costs little. */
    private static final double FEWEST_EVENTS = 1000;

    /** Steps grow by this factor away from a short one. */
    private static final int GRADE = 4;

    /** A day of fewer events than this takes shorter steps, down to half as long, which costs little. */
    private static final double FEW_EVENTS = 2000;

    final int fineness;

    /** The time between grid points, in seconds. */
    final double unit;

    /** The finest spacing, in ticks. */
    final double spacing;

    final Cells cells = new Cells();

    /** For each node, the grid steps from the previous one; 0 for the first of a spell. */
    final int[] steps;

    final byte[] levels;

    private final double logRateVariance;
    private final double tolerance;
    private final DoubleUnaryOperator expected;
    private int planned;

    Mesh(Model model, Tape tape, double[] parameters, ExpectedEvents activity, int fineness) {
        logRateVariance = roughly(model.logRateVariance(parameters));
        this.fineness = fineness;
        tolerance = STEP_TOLERANCE * Math.max(0.125, Math.min(1, tape.events() / FEW_EVENTS)) / Math.pow(8, fineness);
        expected = activity.cumulative();
        unit = gridUnit(tape, fineness);
        spacing = parameters[model.volatility()] * Math.sqrt(unit);
        IntStream.Builder all = IntStream.builder();
        for (Tape.Spell spell : tape.spells()) {
            int[] spellSteps = grade(split(tape, spell));
            addCells(spell, spellSteps);
            all.add(0);
            Arrays.stream(spellSteps).forEach(all);
        }
        steps = all.build().toArray();
        levels = new byte[steps.length];
        for (int n = 0; n < steps.length; n++) {
            int after = n + 1 < steps.length ? steps[n + 1] : 0;
            int shorter = steps[n] == 0 || after == 0 ? Math.max(steps[n], after) : Math.min(steps[n], after);
            levels[n] = (byte) (shorter == 0 ? 0 : (31 - Integer.numberOfLeadingZeros(shorter)) / 2);
        }
    }

    /** Rounds to within a percent, so that rounding errors in the parameters, as between kernels, move no node. */
    private static double roughly(double value) {
        return Math.exp(Math.rint(64 * Math.log(value)) / 64);
    }

    /** Moving N events to a grid costs about N k^2 (1 + events in a grid step) nats, times a small constant. */
    private double gridUnit(Tape tape, int fineness) {
        double events = Math.max(burstWeight(tape), FEWEST_EVENTS);
        double rate = tape.events() / tape.seconds();
        double target = GRID_TOLERANCE / Math.pow(16, fineness);
        double sparse = Math.sqrt(target / events) / logRateVariance;
        double dense = Math.cbrt(sparse * sparse / Math.max(rate, Double.MIN_NORMAL));
        double resolved = Math.sqrt(MAX_NARROWNESS / (Math.max(rate, Double.MIN_NORMAL) * logRateVariance));
        double longest = Math.min(tape.seconds() / 32, resolved) / Math.pow(4, fineness);
        return Math.max(Math.min(Math.min(sparse, dense), longest), tape.seconds() / 1e9);
    }

    /** The number of events, with n at one instant counting as n^2, since they are all moved the same way. */
    private static double burstWeight(Tape tape) {
        double weight = 0;
        int earlier = 0;
        for (int n = 0; n < tape.events(); n++) {
            earlier = n > 0 && tape.end(tape.eventRow(n)) == tape.end(tape.eventRow(n - 1)) ? earlier + 1 : 0;
            weight += 2.0 * earlier + 1;
        }
        return weight;
    }

    private int[] split(Tape tape, Tape.Spell spell) {
        Cells.requireRoom(spell.seconds() * Math.min(logRateVariance / MAX_VARIANCE, 1 / unit));
        IntStream.Builder out = IntStream.builder();
        int previous = 0;
        for (int row = spell.firstRow(); row <= spell.lastRow(); row++) {
            if (tape.event(row) != Tape.NO_EVENT || row == spell.lastRow()) {
                int next = (int) Math.round((tape.end(row) - spell.start()) / unit);
                if (next > previous) {
                    split(spell.start(), previous, next, out);
                }
                previous = next;
            }
        }
        return out.build().toArray();
    }

    private void split(double origin, int from, int to, IntStream.Builder out) {
        int length = to - from;
        int parts = length == 1 ? 1 : Math.min(length, parts(origin + from * unit, origin + to * unit));
        if (parts == 1) {
            Cells.requireRoom(++planned);
            out.add(length);
            return;
        }
        for (int part = 0; part < parts; part++) {
            split(
                    origin,
                    from + (int) ((long) length * part / parts),
                    from + (int) ((long) length * (part + 1) / parts),
                    out);
        }
    }

    /**
     * Up to three parts are cut at once. A step that needs more is halved first, since the activity may be at one end.
     */
    private int parts(double start, double end) {
        double variance = logRateVariance * (end - start);
        double before = expected.applyAsDouble(start);
        double events = expected.applyAsDouble(end) - before;
        double error = events * variance * (events + variance);
        for (int parts = 1; parts <= 3; parts++) {
            if (error <= parts * parts * parts * tolerance && variance <= parts * MAX_VARIANCE) {
                return parts;
            }
        }
        return 2;
    }

    /** Splits steps that are far longer than a neighbour, which would need a wide stencil on a fine lattice. */
    private static int[] grade(int[] steps) {
        return gradeAndReverse(gradeAndReverse(steps));
    }

    private static int[] gradeAndReverse(int[] steps) {
        IntStream.Builder out = IntStream.builder();
        long previous = Integer.MAX_VALUE;
        for (int step : steps) {
            int rest = step;
            while (rest >= 2L * GRADE * previous) {
                previous *= GRADE;
                out.add((int) previous);
                rest -= (int) previous;
            }
            out.add(rest);
            previous = rest;
        }
        int[] graded = out.build().toArray();
        return IntStream.range(0, graded.length)
                .map(i -> graded[graded.length - 1 - i])
                .toArray();
    }

    private void addCells(Tape.Spell spell, int[] spellSteps) {
        cells.openSpell();
        long at = 0;
        for (int step : spellSteps) {
            cells.add(spell.start() + at * unit, Math.min(spell.end(), spell.start() + (at + step / 2.0) * unit));
            at += step;
        }
        cells.add(spell.start() + at * unit, spell.end());
    }
}
