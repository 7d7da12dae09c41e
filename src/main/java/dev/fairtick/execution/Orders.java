package dev.fairtick.execution;

import dev.fairtick.Internal;
import dev.fairtick.book.Side;
import java.io.Serializable;
import java.util.List;

/**
 * What is to be traded, in the order of a market's stocks.
 *
 * @param takes the side of the book that each order takes: the ask for a purchase
 * @param horizon in seconds
 */
@Internal
public record Orders(List<Long> quantities, List<Side> takes, double horizon, int slices) implements Serializable {
    public Orders {
        quantities = List.copyOf(quantities);
        takes = List.copyOf(takes);
        if (quantities.size() != takes.size()
                || quantities.stream().anyMatch(shares -> shares < 0)
                || quantities.stream().allMatch(shares -> shares == 0)
                || !(horizon > 0)
                || slices < 1) {
            throw new IllegalArgumentException("quantities must each have a side, none negative and not all"
                    + " zero, and horizon and slices must be positive");
        }
    }

    double sliceStart(int slice) {
        return horizon * slice / slices;
    }
}
