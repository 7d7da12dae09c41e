package dev.fairtick.likelihood.cells;

import dev.fairtick.model.Tape;
import java.util.function.DoubleUnaryOperator;

/** How many events the model expects in any stretch of a tape, given all of it. It tells a mesh where to be fine. */
public final class ExpectedEvents {
    private final double[] times;
    private final double[] totals;
    private int last;

    /** Starts at this time, with room for so many stretches. */
    ExpectedEvents(double start, int stretches) {
        times = new double[stretches + 1];
        totals = new double[stretches + 1];
        times[0] = start;
    }

    /** The guess before any filter has run: the mean rate throughout. */
    public static ExpectedEvents even(Tape tape) {
        double start = tape.spells().get(0).start();
        double end = tape.end(tape.rows() - 1);
        ExpectedEvents even = new ExpectedEvents(start, 1);
        even.add(end, tape.events() * (end - start) / tape.seconds());
        return even;
    }

    /** Adds a stretch up to this time, over which these events are spread evenly. */
    void add(double end, double events) {
        times[last + 1] = end;
        totals[last + 1] = totals[last] + events;
        last++;
    }

    double end() {
        return times[last];
    }

    /** A function from a time to the events expected before it, which is quick for a time near the last one asked. */
    public DoubleUnaryOperator cumulative() {
        int[] cursor = {0};
        return time -> {
            int at = cursor[0];
            while (at > 0 && time < times[at]) {
                at--;
            }
            while (at < last - 1 && time >= times[at + 1]) {
                at++;
            }
            cursor[0] = at;
            double share = time >= times[at + 1] ? 1 : (time - times[at]) / (times[at + 1] - times[at]);
            return totals[at] + share * (totals[at + 1] - totals[at]);
        };
    }
}
