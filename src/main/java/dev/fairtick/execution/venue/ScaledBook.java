package dev.fairtick.execution.venue;

import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;
import dev.fairtick.book.top.Levels;
import dev.fairtick.simulation.StockProcess;

/** A simulated stock's book with every size multiplied by a factor, as the queues are at some hour of the day. */
final class ScaledBook implements Levels, Piles {
    private final StockProcess stock;
    private final double lot;
    private double factor = 1;

    ScaledBook(StockProcess stock, double lot) {
        this.stock = stock;
        this.lot = lot;
    }

    void setFactor(double value) {
        factor = value;
    }

    /** Some of the stock's own shares, as this book shows them. */
    double shown(double shares) {
        return factor == 1 || !(shares > 0) ? shares : inLots(shares * factor);
    }

    /** Takes so many of the shares that are shown, and returns their price in all. */
    double take(Side side, double shares) {
        if (factor == 1) {
            return stock.sweep(side, shares);
        }
        double own = shares == queue(side) ? stock.queue(side) : inLots(shares / factor);
        return stock.sweep(side, own) / own * shares;
    }

    @Override
    public long price(Side side) {
        return stock.price(side);
    }

    @Override
    public double sharesAt(Side side, long price) {
        return shown(stock.sharesAt(side, price));
    }

    @Override
    public int piles() {
        return stock.book().piles();
    }

    @Override
    public double referencePrice() {
        return stock.book().referencePrice();
    }

    @Override
    public long size(Side side, int pile) {
        long size = stock.book().size(side, pile);
        return size == 0 ? 0 : Math.max(1, Math.round(size * factor));
    }

    @Override
    public int best(Side side) {
        return stock.book().best(side);
    }

    private double inLots(double shares) {
        return Math.max(lot, Shares.round(shares, lot));
    }
}
