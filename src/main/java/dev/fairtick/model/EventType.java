package dev.fairtick.model;

import java.io.Serializable;
import java.util.List;

/**
 * A kind of event, which arrives at the rate {@code exp(intercept + polynomial in the gap + signals)}. The gap is the
 * efficient price less the reference price, the paper's S - P.
 *
 * @param move the ticks by which the event moves the reference price
 * @param gap the coefficients of the first, second, ... power of the gap
 * @param signals a coefficient for each signal of the tape
 */
public record EventType(int move, Loading intercept, List<Loading> gap, List<Loading> signals) implements Serializable {
    public EventType {
        if (gap.isEmpty()) {
            throw new IllegalArgumentException("gap needs at least the coefficient of the first power");
        }
        gap = List.copyOf(gap);
        signals = List.copyOf(signals);
    }

    /** The coefficient of the gap itself. */
    public Loading efficient() {
        return gap.get(0);
    }

    /** The log-rate during one row of a tape, at a gap of zero. */
    public double logRate(double[] parameters, Tape tape, int row) {
        double sum = intercept.of(parameters);
        for (int j = 0; j < signals.size(); j++) {
            sum += signals.get(j).of(parameters) * tape.signal(j, row);
        }
        return sum;
    }
}
