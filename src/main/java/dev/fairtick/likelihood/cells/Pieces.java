package dev.fairtick.likelihood.cells;

import dev.fairtick.likelihood.kernel.Kernel;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The overlaps of a tape's rows with cells, in batches that suit the vector kernel. Those of an ordinary day are made
 * once and kept. Those of a very long tape are made again at each visit, so that they take no memory.
 */
final class Pieces {
    static final int BATCH = 512;

    /** The most numbers that are kept, which is 80 MB of them. */
    private static final double MOST_KEPT = 1e7;

    /** Some consecutive pieces. The last batch is filled up to a whole block with pieces of no length. */
    static final class Batch {
        int count;
        final int[] cell = new int[BATCH];
        final double[] seconds = new double[BATCH];

        /** The cell's anchor less the row's reference price. */
        final double[] gap = new double[BATCH];

        final double[][] signals;

        /** By event type, the events expected with the efficient price at the anchor. The visitor sets them. */
        final double[][] hazards;

        private Batch(int signalCount, int types) {
            signals = new double[signalCount][BATCH];
            hazards = new double[types][BATCH];
        }
    }

    private final Tape tape;
    private final Cells cells;
    private final int[] anchor;
    private final int types;
    private final boolean keeping;
    private final List<Batch> kept = new ArrayList<>();

    Pieces(Tape tape, Cells cells, int[] anchor, int types) {
        this.tape = tape;
        this.cells = cells;
        this.anchor = anchor;
        this.types = types;
        keeping = ((double) tape.rows() + cells.size()) * (tape.signals() + types + 3) <= MOST_KEPT;
    }

    /** Whether a batch still has the hazards that the last visit left in it. */
    boolean areKept() {
        return keeping;
    }

    void forEach(Consumer<Batch> visitor) {
        if (kept.isEmpty()) {
            make(visitor);
        } else {
            kept.forEach(visitor);
        }
    }

    private void make(Consumer<Batch> visitor) {
        Batch batch = new Batch(tape.signals(), types);
        int[] rows = new int[BATCH];
        int cell = 0;
        int count = 0;
        for (Tape.Spell spell : tape.spells()) {
            int row = spell.firstRow();
            double time = spell.start();
            while (time < spell.end()) {
                double rowEnd = tape.end(row);
                double cellEnd = cells.end(cell);
                int rowEndsFirst = rowEnd <= cellEnd ? 1 : 0;
                double until = rowEnd <= cellEnd ? rowEnd : cellEnd;
                batch.cell[count] = cell;
                batch.seconds[count] = until - time;
                rows[count] = row;
                row += rowEndsFirst;
                cell += 1 - rowEndsFirst;
                time = until;
                if (++count == BATCH) {
                    visitor.accept(finish(batch, rows, count));
                    batch = keeping ? new Batch(tape.signals(), types) : batch;
                    count = 0;
                }
            }
            cell = cells.lastOfSpell(cell) + 1;
        }
        visitor.accept(finish(batch, rows, count));
    }

    private Batch finish(Batch batch, int[] rows, int count) {
        batch.count = Kernel.roundUp(count);
        for (int p = 0; p < count; p++) {
            batch.gap[p] = anchor[batch.cell[p]] - tape.price(rows[p]);
        }
        for (int j = 0; j < batch.signals.length; j++) {
            double[] values = batch.signals[j];
            for (int p = 0; p < count; p++) {
                values[p] = tape.signal(j, rows[p]);
            }
        }
        Arrays.fill(batch.seconds, count, batch.count, 0);
        if (keeping) {
            kept.add(batch);
        }
        return batch;
    }
}
