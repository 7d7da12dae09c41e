package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.cells.Cells;
import dev.fairtick.likelihood.cells.Potentials;
import dev.fairtick.likelihood.cells.Sensitivity;
import dev.fairtick.model.Tape;
import java.util.function.DoubleUnaryOperator;

/** How many events the model expects in any stretch of a tape, given all of it. It tells a mesh where to be fine. */
final class ExpectedEvents {
    private final double[] times;
    private final double[] totals;

    private ExpectedEvents(double[] times, double[] totals) {
        this.times = times;
        this.totals = totals;
    }

    /** The guess before any filter has run: the mean rate throughout. */
    static ExpectedEvents even(Tape tape) {
        double start = tape.spells().get(0).start();
        double end = tape.end(tape.rows() - 1);
        return new ExpectedEvents(
                new double[] {start, end}, new double[] {0, tape.events() * (end - start) / tape.seconds()});
    }

    /** From a gradient: the derivative with respect to a log-hazard is minus the events expected of it. */
    static ExpectedEvents smoothed(Cells cells, Potentials potentials, Sensitivity sensitivity) {
        double[] times = new double[cells.size() + 1];
        double[] totals = new double[cells.size() + 1];
        times[0] = cells.node(0);
        for (int cell = 0; cell < cells.size(); cell++) {
            times[cell + 1] = cells.end(cell);
            totals[cell + 1] = totals[cell];
            for (int k = 0; k < potentials.hazard.length; k++) {
                totals[cell + 1] -= potentials.hazard[k][cell] * sensitivity.hazard[k][cell];
            }
        }
        return new ExpectedEvents(times, totals);
    }

    /** A function from a time to the events expected before it, which is quick for a time near the last one asked. */
    DoubleUnaryOperator cumulative() {
        int[] cursor = {0};
        return time -> {
            int at = cursor[0];
            while (at > 0 && time < times[at]) {
                at--;
            }
            while (at < times.length - 2 && time >= times[at + 1]) {
                at++;
            }
            cursor[0] = at;
            double share = time >= times[at + 1] ? 1 : (time - times[at]) / (times[at + 1] - times[at]);
            return totals[at] + share * (totals[at + 1] - totals[at]);
        };
    }
}
