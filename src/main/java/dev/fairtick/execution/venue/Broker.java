package dev.fairtick.execution.venue;

import dev.fairtick.book.Side;
import dev.fairtick.book.top.Levels;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.Order;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.Print;
import dev.fairtick.execution.impact.Footprint;
import dev.fairtick.execution.impact.ImpactLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Stands between a trader and an exchange. It keeps an {@link Account} for each stock, and lets time pass. */
public final class Broker implements Exchange.Listener {
    private final Exchange exchange;
    private final Footprint footprint;
    private final Account[] accounts;
    private final List<Fill> fills = new ArrayList<>();

    /** By stock, the best bid and ask that the trader has seen, if it watches them. */
    private final long[] bids;

    private final long[] asks;
    private boolean watching;

    /** Whether the trader is to be asked now, and whether orders that waited for a book can arrive. */
    private boolean alert;

    private boolean reopened;

    /** Takes an exchange at its time 0. */
    public Broker(Exchange exchange, ParentOrders orders, Terms terms, ImpactLaw law) {
        this.exchange = exchange;
        footprint = new Footprint(law);
        accounts = new Account[orders.quantities().size()];
        Arrays.setAll(accounts, stock -> new Account(exchange, stock, orders, terms, footprint, this::add));
        bids = new long[accounts.length];
        asks = new long[accounts.length];
    }

    public Exchange exchange() {
        return exchange;
    }

    public Footprint footprint() {
        return footprint;
    }

    public Account account(int stock) {
        return accounts[stock];
    }

    public double time() {
        return exchange.time();
    }

    /** In order of time. */
    public List<Fill> fills() {
        return Collections.unmodifiableList(fills);
    }

    /** Refuses an order for more shares than are left. */
    public void send(int stock, Order order) {
        accounts[stock].send(order);
    }

    /** Lets time pass, but stops early if a resting order gets shares, or if a best price changes and is watched. */
    public void advance(double until, boolean watchesPrices) {
        watching = watchesPrices;
        for (int stock = 0; watching && stock < accounts.length; stock++) {
            bids[stock] = exchange.levels(stock).price(Side.BID);
            asks[stock] = exchange.levels(stock).price(Side.ASK);
        }
        alert = false;
        while (!alert && time() < until) {
            step(until);
        }
    }

    /** Lets time pass until every order has arrived, or the exchange has ended. */
    public void settle() {
        watching = false;
        while (time() < exchange.end() && Arrays.stream(accounts).anyMatch(one -> Double.isFinite(one.nextArrival()))) {
            alert = false;
            step(exchange.end());
        }
    }

    @Override
    public void trade(int stock, Print trade) {
        accounts[stock].follow(trade);
    }

    @Override
    public void quote(int stock) {
        accounts[stock].followQuote();
        reopened |= accounts[stock].canDeliver();
        if (watching) {
            Levels book = exchange.levels(stock);
            alert |= book.price(Side.BID) != bids[stock] || book.price(Side.ASK) != asks[stock];
        }
    }

    @Override
    public boolean needsQuotes() {
        boolean needed = watching;
        for (Account account : accounts) {
            needed |= account.isResting() || account.nextArrival() <= time();
        }
        return needed;
    }

    @Override
    public boolean wantsPause() {
        return alert || reopened;
    }

    /** Goes as far as the next arrival. */
    private void step(double until) {
        double next = until;
        for (Account account : accounts) {
            next = account.nextArrival() > time() ? Math.min(next, account.nextArrival()) : next;
        }
        reopened = false;
        exchange.advance(next, this);
        for (Account account : accounts) {
            account.deliver();
        }
    }

    private void add(Fill fill) {
        fills.add(fill);
        alert |= fill.passive();
    }
}
