package dev.fairtick.book.top;

import dev.fairtick.book.FlowLaws;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The range of states that a day has shown, which a simulation keeps to.
 *
 * @param lot every queue is a multiple of this many shares
 * @param queueCap a larger queue enters the rates as if it had this size
 * @param spreadCap likewise for the spread, in ticks
 * @param largestQueue no limit order makes a queue larger than this
 * @param widestSpread no event makes the spread wider than this
 */
public record Limits(double lot, double queueCap, double spreadCap, double largestQueue, double widestSpread)
        implements Serializable {
    private static final List<String> NAMES =
            List.of("lot", "queue_cap", "spread_cap", "largest_queue", "widest_spread");

    /** Reads what {@link #asLaws} wrote; empty if one of the five is missing. */
    public static Optional<Limits> in(List<FlowLaws.Mass> laws) {
        double[] values = NAMES.stream()
                .flatMap(name ->
                        laws.stream().filter(mass -> mass.law().equals(name)).limit(1))
                .mapToDouble(FlowLaws.Mass::value)
                .toArray();
        return values.length < NAMES.size()
                ? Optional.empty()
                : Optional.of(new Limits(values[0], values[1], values[2], values[3], values[4]));
    }

    /** Each limit as a law that has one value. */
    public List<FlowLaws.Mass> asLaws() {
        double[] values = {lot, queueCap, spreadCap, largestQueue, widestSpread};
        return IntStream.range(0, values.length)
                .mapToObj(i -> new FlowLaws.Mass(NAMES.get(i), "", values[i], 1))
                .toList();
    }
}
