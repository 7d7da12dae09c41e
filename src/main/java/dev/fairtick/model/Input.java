package dev.fairtick.model;

import java.io.Serializable;

/**
 * What a log-rate reads of one signal of the tape: its value, or 1 where that is in a range and 0 elsewhere.
 *
 * @param above the range's open lower end; NaN to read the value itself
 * @param upTo the range's closed upper end
 */
public record Input(int signal, double above, double upTo) implements Serializable {
    public static Input value(int signal) {
        return new Input(signal, Double.NaN, Double.NaN);
    }

    public static Input over(int signal, double threshold) {
        return new Input(signal, threshold, Double.POSITIVE_INFINITY);
    }

    public boolean isValue() {
        return Double.isNaN(above);
    }

    public double of(double value) {
        return isValue() ? value : value > above && value <= upTo ? 1.0 : 0.0;
    }

    public double at(Tape tape, int row) {
        return of(tape.signal(signal, row));
    }
}
