package dev.fairtick.execution.venue;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Side;
import dev.fairtick.book.top.Fact;
import dev.fairtick.book.top.Levels;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.Order;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.Print;
import dev.fairtick.execution.impact.Footprint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A trader's dealings in one stock: the orders on their way, those that rest, and a {@link Ledger} of what has been
 * paid.
 *
 * <p>Orders arrive in the order in which they were sent, and wait while there is no book. One that arrives is cut to
 * the shares that are neither filled nor resting, so a fill that overtakes a cancellation cannot make the trader trade
 * too much.
 */
public final class Account {
    /** Before the market has traded anything, the other side's quotes can fill so many lots. */
    private static final double SMALL_ORDER = 100;

    /** A limit is taken for a mistake if it is further from the mid than so many ticks, and than half the mid. */
    private static final double FAR = 100;

    private record Sent(Order order, double arrival) {}

    /** A limit order at the exchange. */
    private static final class Resting {
        final QueuePosition position;
        final double midWhenPlaced;
        double left;

        Resting(QueuePosition position, double midWhenPlaced, double left) {
            this.position = position;
            this.midWhenPlaced = midWhenPlaced;
            this.left = left;
        }
    }

    private final Exchange exchange;
    private final int stock;
    private final Listing listing;
    private final Levels book;
    private final Side takes;
    private final double size;
    private final Terms terms;
    private final Consumer<Fill> fills;
    private final Ledger ledger;

    private final Deque<Sent> sent = new ArrayDeque<>();

    /** By price, the most aggressive first, and then by time. */
    private final List<Resting> resting = new ArrayList<>();

    private final List<Print> trades = new ArrayList<>();
    private final Set<Fact> facts = EnumSet.noneOf(Fact.class);
    private double volume;
    private double filled;
    private double filledPassively;
    private double inMarketOrders;

    Account(Exchange exchange, int stock, ParentOrders orders, Terms terms, Footprint footprint, Consumer<Fill> fills) {
        this.exchange = exchange;
        this.stock = stock;
        this.terms = terms;
        this.fills = fills;
        listing = exchange.listing(stock);
        book = exchange.levels(stock);
        takes = orders.takes().get(stock);
        size = orders.quantities().get(stock);
        ledger = new Ledger(exchange, stock, takes, terms, footprint);
    }

    public Listing listing() {
        return listing;
    }

    public Ledger ledger() {
        return ledger;
    }

    public double filled() {
        return filled;
    }

    public double filledPassively() {
        return filledPassively;
    }

    /** The shares that are neither filled nor in a market order that is on its way. */
    public double unfilled() {
        return Math.max(0, listing.round(size - filled - inMarketOrders));
    }

    public List<Print> trades() {
        return Collections.unmodifiableList(trades);
    }

    public double volume() {
        return volume;
    }

    /** Notes that the cost will be only as right as this fact of the market is. */
    public void reliesOn(Fact fact) {
        facts.add(fact);
    }

    public Set<Fact> factsReliedOn() {
        return Collections.unmodifiableSet(facts);
    }

    /** The limit orders as they will stand once all that was sent has arrived. */
    public List<Order> limitOrders() {
        List<Order> orders = new ArrayList<>(resting.size());
        resting.forEach(one -> orders.add(Order.limit(one.left, one.position.price())));
        for (Sent message : sent) {
            if (message.order().kind() == Order.Kind.CANCEL) {
                orders.removeIf(one -> one.price() == message.order().price());
            } else if (message.order().kind() == Order.Kind.LIMIT) {
                orders.add(message.order());
            }
        }
        return orders;
    }

    void send(Order order) {
        double shares = listing.round(order.shares());
        if (order.kind() != Order.Kind.CANCEL) {
            if (shares == 0) {
                return;
            }
            check(order, shares);
        }
        inMarketOrders += order.kind() == Order.Kind.MARKET ? shares : 0;
        sent.addLast(new Sent(new Order(order.kind(), shares, order.price()), exchange.time() + terms.latency()));
        deliver();
    }

    /** When the next order arrives, or should have; infinite if none is on its way. */
    double nextArrival() {
        return sent.isEmpty() ? Double.POSITIVE_INFINITY : sent.getFirst().arrival();
    }

    boolean canDeliver() {
        return !sent.isEmpty() && nextArrival() <= exchange.time() && exchange.isOpen(stock);
    }

    boolean isResting() {
        return !resting.isEmpty();
    }

    void deliver() {
        while (canDeliver()) {
            Order order = sent.removeFirst().order();
            switch (order.kind()) {
                case MARKET -> {
                    inMarketOrders = listing.round(inMarketOrders - order.shares());
                    take(Math.min(order.shares(), room()));
                }
                case LIMIT -> place(order.price(), Math.min(order.shares(), room()));
                case CANCEL -> resting.removeIf(one -> one.position.price() == order.price());
            }
        }
    }

    /** Resting orders share a trade, so that together they get no more than its size. */
    void follow(Print trade) {
        trades.add(trade);
        volume += trade.size();
        double given = 0;
        for (int n = 0; n < resting.size(); n++) {
            Resting order = resting.get(n);
            double shares = Math.min(order.left, listing.round(order.position.follow(trade) - given));
            if (shares > 0) {
                given += shares;
                n -= fill(order, shares) ? 1 : 0;
            }
        }
    }

    /**
     * An order that the other side has come to takes the shares that are shown there. Most quoted shares never trade,
     * so this brings the passive fills at most up to the market's volume since the start, or to a small order.
     */
    void followQuote() {
        for (int n = 0; n < resting.size(); n++) {
            Resting order = resting.get(n);
            if (order.position.follow(book) && exchange.isOpen(stock)) {
                double shown = book.sharesAt(takes, book.price(takes));
                double allowed = Math.min(shown, Math.max(volume, SMALL_ORDER * listing.lot()) - filledPassively);
                double shares = Math.min(order.left, listing.round(allowed));
                if (shares > 0) {
                    exchange.take(stock, takes, shares);
                    n -= fill(order, shares) ? 1 : 0;
                }
            }
        }
    }

    private void check(Order order, double shares) {
        double free = unfilled();
        if (isResting() || !sent.isEmpty()) {
            free = Math.max(
                    0,
                    listing.round(free
                            - limitOrders().stream().mapToDouble(Order::shares).sum()));
        }
        if (!(shares > 0 && shares <= free)) {
            throw new BadInputException("it asks for " + Shares.text(order.shares()) + " shares of " + listing.symbol()
                    + ", and must ask for 0 to the " + Shares.text(free) + " that remain"
                    + (free < unfilled() ? " beside its limit orders" : ""));
        }
        if (order.kind() == Order.Kind.LIMIT) {
            listing.requireTrades("a limit order");
            if (Math.abs(order.price() - book.mid()) > Math.max(FAR, Math.abs(book.mid()) / 2)) {
                throw new BadInputException("its limit for " + listing.symbol() + " is " + order.price()
                        + ", and the mid is " + book.mid() + ": give the price in ticks, or send a market order");
            }
        }
    }

    /** The shares that an arriving order may have. */
    private double room() {
        double room = size - filled;
        for (Resting order : resting) {
            room -= order.left;
        }
        return listing.round(room);
    }

    private void place(long price, double shares) {
        double left = shares;
        while (left > 0 && takes.outward() * (price - book.price(takes)) >= 0) {
            double part = Math.min(left, Math.max(listing.lot(), listing.round(book.queue(takes))));
            take(part);
            left = listing.round(left - part);
        }
        if (left > 0) {
            int place = 0;
            while (place < resting.size()
                    && takes.outward() * (resting.get(place).position.price() - price) >= 0) {
                place++;
            }
            resting.add(
                    place,
                    new Resting(new QueuePosition(takes.opposite(), price, terms.queueRule(), book), book.mid(), left));
            reliesOn(Fact.FILL_RATE);
            reliesOn(Fact.MARKOUT);
        }
    }

    private void take(double shares) {
        if (shares > 0) {
            record(ledger.take(shares));
        }
    }

    /** Returns whether the order is done, and so has left the list. */
    private boolean fill(Resting order, double shares) {
        order.left = listing.round(order.left - shares);
        filledPassively += shares;
        record(ledger.rested(shares, order.position.price(), order.midWhenPlaced));
        return order.left == 0 && resting.remove(order);
    }

    private void record(Fill fill) {
        filled = listing.round(filled + fill.size());
        fills.accept(fill);
    }
}
