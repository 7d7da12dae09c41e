package dev.fairtick.likelihood.cells;

import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.kernel.Kernel;
import dev.fairtick.model.EventType;
import dev.fairtick.model.Input;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * Reduces the rows of each cell to a few sums, after which no filter's cost depends on the number of quotes.
 *
 * <p>With x the efficient price less the cell's anchor, a cell multiplies the likelihood by
 * {@code exp(constant + tilt * x - sum over k of hazard[k] * exp(slope[k] * x))}. The anchor is the reference price as
 * the cell starts, the tilt adds up the slopes of its events, and a hazard integrates the rest of a type's rate.
 */
public final class Potentials {
    /** Pieces, the overlaps of rows with cells, are made and used this many at a time, so that none is stored. */
    private static final int BATCH = 512;

    public final int[] anchor;
    public final double[] tilt;
    public final double[][] hazard;
    public final BitSet eventful = new BitSet();

    private final Model model;
    private final Tape tape;
    private final Cells cells;
    private final Kernel kernel;
    private final int[] eventCell;

    /** The constants of all cells add up to the dot product of this with the parameters. */
    private final double[] eventSums;

    private final int[] pieceCell = new int[BATCH];
    private final int[] pieceRow = new int[BATCH];
    private final double[] seconds = new double[BATCH];
    private final double[] gap = new double[BATCH];
    private final double[][] signals;
    private final double[] rate = new double[BATCH];
    private final double[] indicator = new double[BATCH];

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
        hazard = new double[model.events().size()][cells.size()];
        signals = new double[tape.signals()][BATCH];
        eventCell = new int[tape.events()];
        eventSums = new double[model.size()];
        int first = 0;
        int event = 0;
        for (Tape.Spell spell : tape.spells()) {
            int last = cells.lastOfSpell(first);
            placeAnchors(spell, first, last);
            event = placeEvents(spell, first, last, event);
            first = last + 1;
        }
    }

    /** The work of one pass over the rows, in the units of a {@link Budget}. */
    public double work() {
        return 1.5 * hazard.length * (tape.rows() + cells.size());
    }

    /** Computes the tilts and hazards under these parameters, and returns the sum of the constants. */
    public double load(double[] parameters) {
        double[] slopes = model.slopes(parameters);
        Arrays.fill(tilt, 0);
        for (int n = 0; n < eventCell.length; n++) {
            tilt[eventCell[n]] += slopes[tape.event(tape.eventRow(n))];
        }
        for (double[] sums : hazard) {
            Arrays.fill(sums, 0);
        }
        forEachBatch(count -> {
            for (int k = 0; k < hazard.length; k++) {
                computeRates(model.events().get(k), parameters, count);
                double[] sums = hazard[k];
                for (int p = 0; p < count; p++) {
                    sums[pieceCell[p]] += seconds[p] * rate[p];
                }
            }
        });
        return dot(parameters, eventSums, eventSums.length);
    }

    /**
     * Adds to {@code gradient} what comes through the constants, and through tilts and hazards with these derivatives.
     */
    public void pullBack(double[] parameters, Sensitivity sensitivity, double[] gradient) {
        for (int i = 0; i < eventSums.length; i++) {
            gradient[i] += eventSums[i];
        }
        for (int n = 0; n < eventCell.length; n++) {
            model.events()
                    .get(tape.event(tape.eventRow(n)))
                    .efficient()
                    .addTo(gradient, sensitivity.tilt[eventCell[n]]);
        }
        for (int k = 0; k < hazard.length; k++) {
            model.events().get(k).efficient().addTo(gradient, sensitivity.slope[k]);
        }
        forEachBatch(count -> {
            for (int k = 0; k < hazard.length; k++) {
                EventType type = model.events().get(k);
                computeRates(type, parameters, count);
                double[] byCell = sensitivity.hazard[k];
                double total = 0;
                for (int p = 0; p < count; p++) {
                    rate[p] *= seconds[p] * byCell[pieceCell[p]];
                    total += rate[p];
                }
                type.intercept().addTo(gradient, total);
                type.efficient().addTo(gradient, dot(rate, gap, count));
                for (int j = 0; j < type.inputs().size(); j++) {
                    type.signals()
                            .get(j)
                            .addTo(gradient, dot(rate, values(type.inputs().get(j), count), count));
                }
            }
        });
    }

    /** Adds the constant of each cell's potential to the sum of its block. */
    public void addConstants(double[] parameters, IntUnaryOperator blockOfCell, double[] sums) {
        for (int n = 0; n < eventCell.length; n++) {
            int row = tape.eventRow(n);
            EventType type = model.events().get(tape.event(row));
            sums[blockOfCell.applyAsInt(eventCell[n])] += type.logRate(parameters, tape, row)
                    + type.efficient().of(parameters) * (anchor[eventCell[n]] - tape.price(row));
        }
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

    /** An event on a boundary goes to the last cell that ends there, which may be one of no length made for it. */
    private int placeEvents(Tape.Spell spell, int first, int last, int firstEvent) {
        int cell = first;
        int n = firstEvent;
        for (; n < eventCell.length && tape.eventRow(n) <= spell.lastRow(); n++) {
            int row = tape.eventRow(n);
            while (cell < last && (cells.end(cell) < tape.end(row) || cells.end(cell + 1) <= tape.end(row))) {
                cell++;
            }
            eventCell[n] = cell;
            eventful.set(cell);
            EventType type = model.events().get(tape.event(row));
            type.intercept().addTo(eventSums, 1);
            type.efficient().addTo(eventSums, anchor[cell] - tape.price(row));
            for (int j = 0; j < type.inputs().size(); j++) {
                type.signals().get(j).addTo(eventSums, type.inputs().get(j).at(tape, row));
            }
        }
        return n;
    }

    private void forEachBatch(IntConsumer action) {
        int cell = 0;
        int count = 0;
        for (Tape.Spell spell : tape.spells()) {
            int row = spell.firstRow();
            double time = spell.start();
            while (time < spell.end()) {
                double rowEnd = tape.end(row);
                double cellEnd = cells.end(cell);
                int rowEndsFirst = rowEnd <= cellEnd ? 1 : 0;
                double until = Math.min(rowEnd, cellEnd);
                pieceCell[count] = cell;
                pieceRow[count] = row;
                seconds[count] = until - time;
                row += rowEndsFirst;
                cell += 1 - rowEndsFirst;
                time = until;
                if (++count == BATCH) {
                    gather(count);
                    action.accept(count);
                    count = 0;
                }
            }
            cell = cells.lastOfSpell(cell) + 1;
        }
        gather(count);
        action.accept(count);
    }

    private void gather(int count) {
        for (int p = 0; p < count; p++) {
            gap[p] = anchor[pieceCell[p]] - tape.price(pieceRow[p]);
        }
        for (int j = 0; j < signals.length; j++) {
            double[] values = signals[j];
            for (int p = 0; p < count; p++) {
                values[p] = tape.signal(j, pieceRow[p]);
            }
        }
    }

    /** Sets the rate of one event type in each piece, with the efficient price at the cell's anchor. */
    private void computeRates(EventType type, double[] parameters, int count) {
        double slope = type.efficient().of(parameters);
        for (int p = 0; p < count; p++) {
            rate[p] = slope * gap[p];
        }
        for (int j = 0; j < type.inputs().size(); j++) {
            double coefficient = type.signals().get(j).of(parameters);
            double[] values = values(type.inputs().get(j), count);
            for (int p = 0; p < count; p++) {
                rate[p] += coefficient * values[p];
            }
        }
        kernel.exp(rate, -type.intercept().of(parameters), 1, Kernel.roundUp(count));
        if (type.gate() != null) {
            double[] open = values(type.gate(), count);
            for (int p = 0; p < count; p++) {
                rate[p] *= open[p];
            }
        }
    }

    /** An input in each piece. The array is good until the next call. */
    private double[] values(Input input, int count) {
        double[] values = signals[input.signal()];
        if (input.isValue()) {
            return values;
        }
        for (int p = 0; p < count; p++) {
            indicator[p] = input.of(values[p]);
        }
        return indicator;
    }

    private static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
