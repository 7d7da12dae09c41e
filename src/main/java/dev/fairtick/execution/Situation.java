package dev.fairtick.execution;

import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;
import dev.fairtick.simulation.Tradable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** All that a {@link Strategy} may know: its orders, the books and its own fills. The efficient prices are not here. */
public final class Situation {
    private final Tradable market;
    private final Orders orders;
    private final IntFunction<Piles> books;
    private final List<Fill> fills = new ArrayList<>();
    private final long[] remaining;
    private double time;

    Situation(Tradable market, Orders orders, IntFunction<Piles> books) {
        this.market = market;
        this.orders = orders;
        this.books = books;
        remaining = orders.quantities().stream().mapToLong(Long::longValue).toArray();
    }

    /** Seconds from the start. */
    public double time() {
        return time;
    }

    public double horizon() {
        return orders.horizon();
    }

    /** The number of equal slices that the horizon is cut into. */
    public int slices() {
        return orders.slices();
    }

    /** When the next slice starts. */
    public double nextSlice() {
        return orders.sliceStart(orders.sliceAt(time) + 1);
    }

    public int stocks() {
        return remaining.length;
    }

    public String symbol(int stock) {
        return market.symbols().get(stock);
    }

    public double tickSize(int stock) {
        return market.tickSize(stock);
    }

    /** The side of the book that the orders take: the ask for a purchase. */
    public Side takes(int stock) {
        return orders.takes().get(stock);
    }

    public long quantity(int stock) {
        return orders.quantities().get(stock);
    }

    public long remaining(int stock) {
        return remaining[stock];
    }

    /** A stock's book as it is whenever it is read. Its prices are in ticks. */
    public Piles book(int stock) {
        return new ReadOnly(books.apply(stock));
    }

    /** In order of time. */
    public List<Fill> fills() {
        return Collections.unmodifiableList(fills);
    }

    void advanceTo(double later) {
        time = later;
    }

    void add(Fill fill) {
        fills.add(fill);
        remaining[fill.stock()] -= fill.shares();
    }

    /** Keeps a strategy from casting a book to the class that takes orders. */
    private record ReadOnly(Piles book) implements Piles {
        @Override
        public int piles() {
            return book.piles();
        }

        @Override
        public double referencePrice() {
            return book.referencePrice();
        }

        @Override
        public long size(Side side, int pile) {
            return book.size(side, pile);
        }

        @Override
        public int best(Side side) {
            return book.best(side);
        }
    }
}
