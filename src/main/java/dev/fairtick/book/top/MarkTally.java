package dev.fairtick.book.top;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Condenses a day's events into {@link Mark}s, of which there are about a thousand however many events it has.
 *
 * <p>Events are binned by their state, in steps of a factor of 1.41, and a bin with too few is joined to the next.
 * Within a bin they are grouped by their effect, in steps of a factor of 2. Each group is kept as its mean, so that the
 * mean flow of shares in every bin stays exact.
 */
public final class MarkTally {
    private static final int FEWEST_IN_BIN = 20;

    /** Steps of up to this many ticks each have a group of their own. */
    private static final int EXACT_STEPS = 4;

    private static final double ROOT_TWO = Math.sqrt(2);

    /** The sums over one group. */
    private static final class Group {
        double count;
        double size;
        double step;
        double queueAfter;

        void add(double events, double sizes, double steps, double queues) {
            count += events;
            size += sizes;
            step += steps;
            queueAfter += queues;
        }
    }

    /** The events in one range of states. */
    private static final class Bin {
        final Map<Integer, Group> groups = new HashMap<>();
        double lowestState = Double.POSITIVE_INFINITY;
        long count;

        void absorb(Bin other) {
            lowestState = Math.min(lowestState, other.lowestState);
            count += other.count;
            other.groups.forEach((key, group) -> groups.computeIfAbsent(key, unused -> new Group())
                    .add(group.count, group.size, group.step, group.queueAfter));
        }
    }

    private final String event;
    private final Map<Integer, Bin> bins = new HashMap<>();

    /** Takes the name that its marks will have. */
    public MarkTally(String event) {
        this.event = event;
    }

    /** Adds an event that made the best queue grow. */
    public void addGrowth(double queue, double queueAfter) {
        add(queue, Math.getExponent(queueAfter - queue), queueAfter - queue, 0, queueAfter);
    }

    /** Adds an event that took part of the best queue. Its group goes by the ratio of what it took to what it left. */
    public void addShrinkage(double queue, double queueAfter) {
        add(queue, Math.getExponent((queue - queueAfter) / queueAfter), queue - queueAfter, 0, queueAfter);
    }

    /** Adds a change of the best price, or a level behind it. */
    public void addStep(double state, double size, long ticks, double queueAfter) {
        int stepGroup = ticks <= EXACT_STEPS ? (int) ticks : 1 + halfOctave((double) ticks);
        add(state, (stepGroup << Short.SIZE) + Math.getExponent(queueAfter), size, (double) ticks, queueAfter);
    }

    /** The marks, by rising state. */
    public List<Mark> marks() {
        List<Bin> joined = new ArrayList<>();
        for (Bin bin : new TreeMap<>(bins).values()) {
            if (joined.isEmpty() || joined.get(joined.size() - 1).count >= FEWEST_IN_BIN) {
                joined.add(new Bin());
            }
            joined.get(joined.size() - 1).absorb(bin);
        }
        if (joined.size() > 1 && joined.get(joined.size() - 1).count < FEWEST_IN_BIN) {
            Bin last = joined.remove(joined.size() - 1);
            joined.get(joined.size() - 1).absorb(last);
        }
        return joined.stream()
                .flatMap(bin -> new TreeMap<>(bin.groups)
                        .values().stream()
                                .map(group -> new Mark(
                                        event,
                                        bin.lowestState,
                                        group.size / group.count,
                                        group.step / group.count,
                                        group.queueAfter / group.count,
                                        group.count / bin.count)))
                .toList();
    }

    private void add(double state, int group, double size, double step, double queueAfter) {
        Bin bin = bins.computeIfAbsent(halfOctave(state), unused -> new Bin());
        bin.lowestState = Math.min(bin.lowestState, state);
        bin.count++;
        bin.groups.computeIfAbsent(group, unused -> new Group()).add(1, size, step, queueAfter);
    }

    /** The whole part of twice the binary logarithm. */
    private static int halfOctave(double value) {
        int octave = Math.getExponent(value);
        return 2 * octave + (Math.scalb(value, -octave) < ROOT_TWO ? 0 : 1);
    }
}
