package dev.fairtick.execution.venue;

import dev.fairtick.book.Side;
import dev.fairtick.book.top.Levels;
import dev.fairtick.execution.impact.Footprint;

/**
 * A trader's market orders in one stock, and what each pays for the spread. Orders that follow within a second, and
 * find the book as the last one left it, are slices of one order. They all go by the book that the first one met, so
 * that slicing an order changes nothing.
 */
final class Takings {
    private static final double LONGEST_ORDER = 1;

    /**
     * What a slice came to, in ticks over all its shares.
     *
     * @param price the exchange's
     * @param spread half the spread
     * @param widening what the hour's wider spread adds to both of those
     * @param walk what it paid beyond the mid, as a {@link Footprint} takes that
     * @param continues whether it is not its order's first
     */
    record Slice(double price, double spread, double widening, double walk, boolean continues) {}

    private final Exchange exchange;
    private final int stock;
    private final Side takes;
    private final Levels book;
    private final long arrivalSpread;

    // When the latest order began, the best price and the spread that it met, and the best queue that it has left.
    private double began = Double.NEGATIVE_INFINITY;
    private long touch;
    private long spread;
    private long priceLeft;
    private double queueLeft;

    Takings(Exchange exchange, int stock, Side takes) {
        this.exchange = exchange;
        this.stock = stock;
        this.takes = takes;
        book = exchange.levels(stock);
        arrivalSpread = spreadNow();
    }

    Slice take(double shares) {
        boolean continues = exchange.time() - began < LONGEST_ORDER
                && book.price(takes) == priceLeft
                && book.queue(takes) == queueLeft;
        if (!continues) {
            began = exchange.time();
            touch = book.price(takes);
            spread = spreadNow();
        }
        double price = exchange.take(stock, takes, shares);
        priceLeft = book.price(takes);
        queueLeft = book.queue(takes);
        double widening = shares * (Math.max(1, exchange.widening(stock) * spread) - spread) / 2;
        // A spread that is wider than at the start may be the trader's own doing, and must not pay for further impact.
        double walk =
                takes.outward() * (price - touch * shares) + shares * Math.min(spread, arrivalSpread) / 2 + widening;
        return new Slice(price, shares * spread / 2, widening, walk, continues);
    }

    /** Makes the next order a new one, since a resting order has been filled. */
    void interrupt() {
        began = Double.NEGATIVE_INFINITY;
    }

    private long spreadNow() {
        return book.price(Side.ASK) - book.price(Side.BID);
    }
}
