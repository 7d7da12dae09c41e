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

    /** These orders with each quantity multiplied, and rounded to at least one share unless it is 0. */
    public Orders scaled(double factor) {
        return new Orders(
                quantities.stream()
                        .map(shares -> shares == 0 ? 0 : Math.max(1, Math.round(factor * shares)))
                        .toList(),
                takes,
                horizon,
                slices);
    }

    /** The words buy and sell, for each stock. */
    public List<String> sides() {
        return takes.stream().map(Orders::verb).toList();
    }

    /** The word for an order that takes this side. */
    public static String verb(Side takes) {
        return takes == Side.ASK ? "buy" : "sell";
    }

    /** The slice that a time is in. The horizon counts as one more. */
    int sliceAt(double time) {
        return (int) Math.floor(time / horizon * slices + 1e-9);
    }

    public double sliceStart(int slice) {
        return horizon * slice / slices;
    }
}
