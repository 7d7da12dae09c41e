package dev.fairtick.execution;

import dev.fairtick.Internal;
import dev.fairtick.book.Side;
import dev.fairtick.execution.venue.Shares;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What is to be traded, in the order of a market's stocks.
 *
 * @param takes the side of the book that each order takes: the ask for a purchase
 * @param horizon in seconds
 */
@Internal
public record ParentOrders(List<Double> quantities, List<Side> takes, double horizon, int slices)
        implements Serializable {
    public ParentOrders {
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

    /** These orders with each quantity multiplied, and rounded to at least one of its stock's lots unless it is 0. */
    public ParentOrders scaled(double factor, IntToDoubleFunction lots) {
        return new ParentOrders(
                IntStream.range(0, quantities.size())
                        .mapToObj(i -> quantities.get(i) == 0
                                ? 0
                                : Math.max(
                                        lots.applyAsDouble(i),
                                        Shares.round(factor * quantities.get(i), lots.applyAsDouble(i))))
                        .toList(),
                takes,
                horizon,
                slices);
    }

    /** Of all the stocks together. */
    public double shares() {
        double sum = 0;
        for (double quantity : quantities) {
            sum += quantity;
        }
        return sum;
    }

    /** The quantities as they are typed, with commas between. */
    public String quantitiesText() {
        return quantities.stream().map(Shares::text).collect(Collectors.joining(","));
    }

    /** The words buy and sell, for each stock. */
    public List<String> sides() {
        return takes.stream().map(ParentOrders::verb).toList();
    }

    /** The word for an order that takes this side. */
    public static String verb(Side takes) {
        return takes == Side.ASK ? "buy" : "sell";
    }

    /** The slice that a time is in. The horizon, and any later time, counts as one more. */
    public int sliceAt(double time) {
        return (int) Math.min(slices, Math.floor(time / horizon * slices + 1e-9));
    }

    public double sliceStart(int slice) {
        return horizon * slice / slices;
    }
}
