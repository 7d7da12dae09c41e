package dev.fairtick.likelihood.cells;

import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.kernel.Kernel;
import dev.fairtick.model.EventType;
import dev.fairtick.model.Input;
import dev.fairtick.model.Model;
import dev.fairtick.model.SlopeGroups;
import dev.fairtick.model.Tape;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Reduces the rows of each cell to a few sums, after which no filter's cost depends on the number of quotes.
 *
 * <p>With x the efficient price less the cell's anchor, a cell multiplies the likelihood by {@code exp(constant + tilt
 * * x - sum over k of hazard[k] * exp(slope[k] * x))}. The anchor is the reference price as the cell starts, the tilt
 * adds up the slopes of its events, and a hazard integrates the rest of the rates of one of the {@link SlopeGroups}.
 */
public final class Potentials {
    public final int[] anchor;
    public final double[] tilt;
    public final double[][] hazard;
    public final BitSet eventful = new BitSet();

    private final Model model;
    private final SlopeGroups groups;
    private final int types;
    private final Tape tape;
    private final Cells cells;
    private final Kernel kernel;
    private final CellEvents events;
    private final Pieces pieces;
    private final double[] weighted = new double[Pieces.BATCH];
    private final double[] indicator = new double[Pieces.BATCH];
    private @Nullable Nudge nudge;

    public Potentials(Model model, Tape tape, Cells cells, Kernel kernel) {
        if (!model.isLinear()) {
            throw new IllegalArgumentException("model must have log-rates that are linear in the gap");
        }
        this.model = model;
        this.tape = tape;
        this.cells = cells;
        this.kernel = kernel;
        anchor = new int[cells.size()];
        tilt = new double[cells.size()];
        groups = model.slopeGroups();
        types = model.events().size();
        hazard = new double[groups.size()][cells.size()];
        pieces = new Pieces(tape, cells, anchor, types);
        int first = 0;
        for (Tape.Spell spell : tape.spells()) {
            int last = cells.lastOfSpell(first);
            placeAnchors(spell, first, last);
            first = last + 1;
        }
        events = new CellEvents(model, tape, cells, anchor, eventful);
    }

    /** The work of one pass over the rows, in the units of a {@link Budget}. */
    public double work() {
        return 1.5 * types * (tape.rows() + cells.size());
    }

    /** Makes each later load and its pull-back apply this change, or none. */
    public void setNudge(@Nullable Nudge change) {
        nudge = change;
    }

    /** Computes the tilts and hazards under these parameters, and returns the sum of the constants. */
    public double load(double[] parameters) {
        events.setTilts(parameters, tilt);
        for (double[] sums : hazard) {
            Arrays.fill(sums, 0);
        }
        pieces.forEach(batch -> {
            for (int k = 0; k < types; k++) {
                computeHazards(k, parameters, batch);
                double[] sums = hazard[groups.of(k)];
                double[] parts = batch.hazards[k];
                for (int p = 0; p < batch.count; p++) {
                    sums[batch.cell[p]] += parts[p];
                }
            }
        });
        if (nudge != null) {
            nudge.addTo(tilt);
            nudge.scale(hazard);
        }
        return events.constant(parameters);
    }

    /**
     * Adds to {@code gradient} what comes through the constants, and through tilts and hazards with these derivatives.
     * The parameters must be those of the last {@link #load}.
     */
    public void pullBack(double[] parameters, Sensitivity sensitivity, double[] gradient) {
        for (int i = 0; i < events.sums.length; i++) {
            gradient[i] += events.sums[i];
        }
        pullBackTilts(sensitivity.tilt, gradient);
        if (nudge != null) {
            nudge.scale(sensitivity.hazard);
        }
        for (int k = 0; k < hazard.length; k++) {
            groups.slope(k).addTo(gradient, sensitivity.slope[k]);
        }
        pieces.forEach(batch -> {
            for (int k = 0; k < types; k++) {
                if (!pieces.areKept()) {
                    computeHazards(k, parameters, batch);
                }
                pullBack(model.events().get(k), batch, batch.hazards[k], sensitivity.hazard[groups.of(k)], gradient);
            }
        });
    }

    /** Adds to {@code gradient} what comes through the tilts alone, with these derivatives. */
    public void pullBackTilts(double[] byTilt, double[] gradient) {
        events.pullBackTilts(byTilt, gradient);
    }

    /**
     * Adds the constant of each cell's potential to the sum of its block.
     *
     * @param firstCells as {@link Blocks#firstCells} gives them
     */
    public void addConstants(double[] parameters, int[] firstCells, double[] sums) {
        events.addConstants(parameters, firstCells, sums);
    }

    /** The events that the last gradient expected, row by row where the pieces are kept and otherwise by cell. */
    public ExpectedEvents expectedEvents(Sensitivity sensitivity) {
        if (!pieces.areKept()) {
            ExpectedEvents byCell = new ExpectedEvents(cells.node(0), cells.size());
            for (int cell = 0; cell < cells.size(); cell++) {
                byCell.add(cells.end(cell), expectedIn(cell, sensitivity));
            }
            return byCell;
        }
        ExpectedEvents byPiece = new ExpectedEvents(
                cells.node(0), tape.rows() + cells.size() + tape.spells().size());
        pieces.forEach(batch -> {
            for (int p = 0; p < batch.count; p++) {
                int cell = batch.cell[p];
                if (cells.opensSpell(cell) && byPiece.end() < cells.node(cell)) {
                    byPiece.add(cells.node(cell), 0);
                }
                if (batch.seconds[p] > 0) {
                    byPiece.add(byPiece.end() + batch.seconds[p], expectedIn(batch, p, sensitivity));
                }
            }
        });
        return byPiece;
    }

    /** The derivative with respect to a log-hazard is minus the events expected of it. */
    private double expectedIn(int cell, Sensitivity sensitivity) {
        double expected = 0;
        for (int group = 0; group < hazard.length; group++) {
            expected -= hazard[group][cell] * sensitivity.hazard[group][cell];
        }
        return expected;
    }

    private double expectedIn(Pieces.Batch batch, int piece, Sensitivity sensitivity) {
        double expected = 0;
        for (int k = 0; k < types; k++) {
            expected -= batch.hazards[k][piece] * sensitivity.hazard[groups.of(k)][batch.cell[piece]];
        }
        return expected;
    }

    private void placeAnchors(Tape.Spell spell, int first, int last) {
        int row = spell.firstRow();
        for (int cell = first; cell <= last; cell++) {
            anchor[cell] = tape.price(row);
            while (row < spell.lastRow() && tape.end(row) <= cells.end(cell)) {
                row++;
            }
        }
    }

    private void pullBack(EventType type, Pieces.Batch batch, double[] parts, double[] byCell, double[] gradient) {
        int count = batch.count;
        for (int p = 0; p < count; p++) {
            weighted[p] = byCell[batch.cell[p]];
        }
        type.intercept().addTo(gradient, kernel.dot(weighted, parts, count));
        for (int p = 0; p < count; p++) {
            weighted[p] *= parts[p];
        }
        type.efficient().addTo(gradient, kernel.dot(weighted, batch.gap, count));
        for (int j = 0; j < type.inputs().size(); j++) {
            type.signals()
                    .get(j)
                    .addTo(gradient, kernel.dot(weighted, values(type.inputs().get(j), batch), count));
        }
    }

    /** Sets the events of type k that are expected in each piece, with the efficient price at the cell's anchor. */
    private void computeHazards(int k, double[] parameters, Pieces.Batch batch) {
        EventType type = model.events().get(k);
        int count = batch.count;
        double[] out = batch.hazards[k];
        double[] gap = batch.gap;
        double slope = type.efficient().of(parameters);
        for (int p = 0; p < count; p++) {
            out[p] = slope * gap[p];
        }
        for (int j = 0; j < type.inputs().size(); j++) {
            double coefficient = type.signals().get(j).of(parameters);
            double[] values = values(type.inputs().get(j), batch);
            for (int p = 0; p < count; p++) {
                out[p] += coefficient * values[p];
            }
        }
        kernel.exp(out, -type.intercept().of(parameters), 1, count);
        multiply(out, batch.seconds, count);
        if (type.gate() != null) {
            multiply(out, values(type.gate(), batch), count);
        }
    }

    /** An input in each piece. The array is good until the next call. */
    private double[] values(Input input, Pieces.Batch batch) {
        double[] values = batch.signals[input.signal()];
        if (input.isValue()) {
            return values;
        }
        for (int p = 0; p < batch.count; p++) {
            indicator[p] = input.of(values[p]);
        }
        return indicator;
    }

    private static void multiply(double[] values, double[] factors, int count) {
        for (int p = 0; p < count; p++) {
            values[p] *= factors[p];
        }
    }
}
