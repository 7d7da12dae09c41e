package dev.fairtick.model;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A kind of event, which arrives at the rate {@code exp(intercept + polynomial in the gap + signals)}. The gap is the
 * efficient price less the reference price, the paper's S - P.
 *
 * @param move the ticks by which the event moves the reference price; for an order, 1 or -1 for the way that it pushes
 * @param gap the coefficients of the first, second, ... power of the gap
 * @param signals a coefficient for each of the inputs
 * @param gate 0 where the event is impossible, as a cancellation is on an empty pile; null if it never is
 */
public record EventType(
        int move,
        Loading intercept,
        List<Loading> gap,
        List<Loading> signals,
        List<Input> inputs,
        @Nullable Input gate) implements Serializable {
    public EventType {
        if (gap.isEmpty()) {
            throw new IllegalArgumentException("gap needs at least the coefficient of the first power");
        }
        if (inputs.size() != signals.size()) {
            throw new IllegalArgumentException("signals needs a coefficient for each of the inputs");
        }
        gap = List.copyOf(gap);
        signals = List.copyOf(signals);
        inputs = List.copyOf(inputs);
    }

    /** A type that is always possible, with a coefficient for each signal of the tape. */
    public EventType(int move, Loading intercept, List<Loading> gap, List<Loading> signals) {
        this(
                move,
                intercept,
                gap,
                signals,
                IntStream.range(0, signals.size()).mapToObj(Input::value).toList(),
                null);
    }

    /** The coefficient of the gap itself. */
    public Loading efficient() {
        return gap.get(0);
    }

    public boolean isPossible(Tape tape, int row) {
        return gate == null || gate.at(tape, row) != 0;
    }

    /** The log-rate during one row of a tape, at a gap of zero. Minus infinity where the event is impossible. */
    public double logRate(double[] parameters, Tape tape, int row) {
        if (!isPossible(tape, row)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = intercept.of(parameters);
        for (int j = 0; j < signals.size(); j++) {
            sum += signals.get(j).of(parameters) * inputs.get(j).at(tape, row);
        }
        return sum;
    }

    /** This type with its parameters renumbered, and without the signals whose new number is negative. */
    EventType renumbered(int[] numbers) {
        UnaryOperator<Loading> moved = loading -> new Loading(numbers[loading.parameter()], loading.sign());
        List<Integer> kept = IntStream.range(0, signals.size())
                .filter(j -> numbers[signals.get(j).parameter()] >= 0)
                .boxed()
                .toList();
        return new EventType(
                move,
                moved.apply(intercept),
                gap.stream().map(moved).toList(),
                kept.stream().map(signals::get).map(moved).toList(),
                kept.stream().map(inputs::get).toList(),
                gate);
    }
}
