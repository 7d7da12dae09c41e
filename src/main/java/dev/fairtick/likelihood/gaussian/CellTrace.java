package dev.fairtick.likelihood.gaussian;

import dev.fairtick.likelihood.cells.Cells;
import dev.fairtick.likelihood.cells.Potentials;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;

/** One stock's cells and their potentials under given parameters: the input of a {@link GaussianFilter}. */
final class CellTrace {
    /** At fineness 0, the largest variance of a log-rate over a cell, k. */
    private static final double MAX_VARIANCE = 0.5;

    /** At fineness 0, the largest product of k with the mean number of events in a cell. */
    private static final double MAX_NARROWNESS = 0.1;

    /** The sum of the potentials' constants. */
    final double constant;

    final long originNanos;
    final double[] time;
    final boolean[] opensSpell;
    final int[] anchor;
    final double[] tilt;
    final double[][] hazard;
    final double[] slopes;
    final double volatility;

    /** Loads {@code potentials} with these parameters, and shares its arrays. */
    CellTrace(Model model, Tape tape, Cells cells, Potentials potentials, double[] parameters) {
        constant = potentials.load(parameters);
        originNanos = tape.originNanos();
        time = new double[cells.size()];
        opensSpell = new boolean[cells.size()];
        for (int cell = 0; cell < time.length; cell++) {
            time[cell] = cells.node(cell);
            opensSpell[cell] = cells.opensSpell(cell);
        }
        anchor = potentials.anchor;
        tilt = potentials.tilt;
        hazard = potentials.hazard;
        slopes = model.slopeGroups().slopes(parameters);
        volatility = parameters[model.volatility()];
    }

    /** Cells of no length for each spell's start and each instant with events, and even cells between them. */
    static Cells cells(Model model, Tape tape, double[] parameters, int fineness) {
        double variance = model.logRateVariance(parameters);
        double rate = Math.max(tape.events(), 1) / tape.seconds();
        double longest = Math.min(MAX_VARIANCE / variance, Math.sqrt(MAX_NARROWNESS / (rate * variance)));
        Cells.requireRoom(Math.scalb(tape.seconds() / longest, fineness));
        Cells cells = new Cells();
        for (Tape.Spell spell : tape.spells()) {
            double from = spell.start();
            cells.openSpell();
            cells.add(from, from);
            for (int row = spell.firstRow(); row <= spell.lastRow(); row++) {
                double to = tape.end(row);
                if (to > from && (tape.event(row) != Tape.NO_EVENT || to == spell.end())) {
                    int parts = Math.max(1, (int) Math.ceil((to - from) / longest)) << fineness;
                    double length = (to - from) / parts;
                    for (int part = 1; part <= parts; part++) {
                        cells.add(from + (part - 0.5) * length, part == parts ? to : from + part * length);
                    }
                    cells.add(to, to);
                    from = to;
                }
            }
        }
        return cells;
    }
}
