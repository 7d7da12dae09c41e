package dev.fairtick.execution;

import dev.fairtick.Internal;
import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;
import dev.fairtick.book.top.Fact;
import dev.fairtick.execution.venue.Account;
import dev.fairtick.execution.venue.Broker;
import java.util.List;

/**
 * All that a {@link Trader} may know: its orders and fills, and the books and trades up to now. The efficient prices
 * are not here. Every price is in ticks, except that of a {@link Fill}.
 */
public final class Situation {
    private final Broker broker;
    private final ParentOrders orders;

    @Internal
    public Situation(Broker broker, ParentOrders orders) {
        this.broker = broker;
        this.orders = orders;
    }

    /** Seconds from the start. */
    public double time() {
        return broker.time();
    }

    public double horizon() {
        return orders.horizon();
    }

    /** The number of equal slices that the horizon is cut into. */
    public int slices() {
        return orders.slices();
    }

    /** The present slice, from 0. */
    public int slice() {
        return orders.sliceAt(time());
    }

    /** When the next slice starts. */
    public double nextSlice() {
        return orders.sliceStart(slice() + 1);
    }

    public int stocks() {
        return orders.quantities().size();
    }

    public String symbol(int stock) {
        return broker.account(stock).listing().symbol();
    }

    public double tickSize(int stock) {
        return broker.account(stock).listing().tickSize();
    }

    /** The smallest number of shares that can be traded: 1, unless the market's sizes are fractional. */
    public double lot(int stock) {
        return broker.account(stock).listing().lot();
    }

    /** The side of the book that market orders take: the ask for a purchase. Limit orders rest on the other. */
    public Side takes(int stock) {
        return orders.takes().get(stock);
    }

    /** The shares that are to be traded in all. */
    public double size(int stock) {
        return orders.quantities().get(stock);
    }

    /** The shares that are neither filled nor in a market order that is on its way. Resting ones count. */
    public double unfilled(int stock) {
        return broker.account(stock).unfilled();
    }

    /** The whole shares of {@link #size}. */
    public long quantity(int stock) {
        return (long) size(stock);
    }

    /** The whole shares of {@link #unfilled}. */
    public long remaining(int stock) {
        return (long) unfilled(stock);
    }

    /**
     * Its limit orders, each with the shares that it has left, as they will stand once all that was sent has arrived.
     */
    public List<Order> resting(int stock) {
        return broker.account(stock).limitOrders();
    }

    /** In order of time. */
    public List<Fill> fills() {
        return broker.fills();
    }

    /** The best price of a side. The book lacks the shares that the trader took, and never shows its own orders. */
    public long price(int stock, Side side) {
        return broker.exchange().levels(stock).price(side);
    }

    /** The shares at the best price of a side. */
    public double queue(int stock, Side side) {
        broker.account(stock).reliesOn(Fact.IMBALANCE_10);
        return broker.exchange().levels(stock).queue(side);
    }

    /** A stock's book as it is whenever it is read, with every level that is known, in whole shares. */
    public Piles book(int stock) {
        return new ReadOnly(broker.exchange().piles(stock), broker.account(stock));
    }

    /** The trades of others since the start, in order of time. There are none if the market's trades are not known. */
    public List<Print> trades(int stock) {
        broker.account(stock).reliesOn(Fact.VOLUME);
        return broker.account(stock).trades();
    }

    /** The shares of those trades. It is an error to ask where they are not known. */
    public double volume(int stock) {
        broker.account(stock).listing().requireTrades("the volume");
        broker.account(stock).reliesOn(Fact.VOLUME);
        return broker.account(stock).volume();
    }

    /** The latest forecast of the mid. It is NaN unless a recorded day is replayed with results that have one. */
    public double fairPrice(int stock) {
        return broker.exchange().fairPrice(stock);
    }

    /**
     * The ticks by which its own fills have shifted a stock's prices. Books and limits leave that out; fills pay it.
     */
    public double lastingImpact(int stock) {
        return broker.footprint().shift(stock, time());
    }

    /** Keeps a strategy from casting a book to the class that takes orders. */
    private record ReadOnly(Piles book, Account account) implements Piles {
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
            account.reliesOn(Fact.IMBALANCE_10);
            return book.size(side, pile);
        }

        @Override
        public int best(Side side) {
            return book.best(side);
        }
    }
}
