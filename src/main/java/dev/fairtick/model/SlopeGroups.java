package dev.fairtick.model;

import dev.fairtick.Internal;
import java.util.List;

/**
 * A model's event types, grouped by their coefficient of the gap. The efficient price scales all the rates of a group
 * by one factor, so a filter needs only their sum. With a shared slope there are two groups, however many types.
 */
@Internal
public final class SlopeGroups {
    private final List<Loading> slopes;
    private final int[] groupOfType;

    SlopeGroups(List<EventType> types) {
        slopes = types.stream().map(EventType::efficient).distinct().toList();
        groupOfType = types.stream()
                .map(EventType::efficient)
                .mapToInt(slopes::indexOf)
                .toArray();
    }

    public int size() {
        return slopes.size();
    }

    /** The group of the event type with this number. */
    public int of(int type) {
        return groupOfType[type];
    }

    public Loading slope(int group) {
        return slopes.get(group);
    }

    /** The slope of each group. */
    public double[] slopes(double[] parameters) {
        return slopes.stream().mapToDouble(slope -> slope.of(parameters)).toArray();
    }
}
