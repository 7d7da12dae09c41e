package dev.fairtick.book.top;

import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.util.KthSelector;

/** Finds a day's {@link Limits} from the states that its events met. */
public final class LimitTally {
    /** One state in this many may be above a cap. */
    private static final int BEYOND_CAP = 1000;

    /** A lot is a power of ten in this range. */
    private static final int LARGEST_POWER = 6;

    private static final int SMALLEST_POWER = -8;

    /** By kind of event, since a rare kind may need a state that is rare among all events. */
    private final List<DoubleStream.Builder> queues = builders();

    private final List<DoubleStream.Builder> spreads = builders();

    private int lotPower = LARGEST_POWER;
    private double lot = Math.pow(10, LARGEST_POWER);
    private double largestQueue;
    private double widestSpread;

    /** Adds the state just before an event. */
    public void add(TopEvent event, double bidSize, double askSize, long spread) {
        queues.get(event.index()).add(Math.max(bidSize, askSize));
        spreads.get(event.index()).add((double) spread);
        largestQueue = Math.max(largestQueue, Math.max(bidSize, askSize));
        widestSpread = Math.max(widestSpread, (double) spread);
        while (lotPower > SMALLEST_POWER && !(isInLots(bidSize) && isInLots(askSize))) {
            lot = Math.pow(10, --lotPower);
        }
    }

    public Limits limits() {
        return new Limits(lot, cap(queues), cap(spreads), largestQueue, widestSpread);
    }

    private boolean isInLots(double size) {
        return Math.abs(size - lot * Math.rint(size / lot)) <= 1e-9 * size;
    }

    private static double cap(List<DoubleStream.Builder> byEvent) {
        return byEvent.stream()
                .map(states -> states.build().toArray())
                .filter(states -> states.length > 0)
                .mapToDouble(states ->
                        new KthSelector().select(states, null, states.length - 1 - states.length / BEYOND_CAP))
                .max()
                .orElse(1);
    }

    private static List<DoubleStream.Builder> builders() {
        return TopEvent.ALL.stream().map(event -> DoubleStream.builder()).toList();
    }
}
