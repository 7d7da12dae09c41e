package dev.fairtick.execution.venue;

import dev.fairtick.book.Side;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.impact.Footprint;

/** What a trader has paid in one stock. Costs are in ticks over all the shares, against the arrival mid. */
public final class Ledger {
    private final Exchange exchange;
    private final int stock;
    private final Side takes;
    private final Terms terms;
    private final Footprint footprint;
    private final Takings takings;
    private final double arrivalMid;

    private double atExchange;
    private double spread;
    private double lasting;
    private double fees;
    private double luck;

    Ledger(Exchange exchange, int stock, Side takes, Terms terms, Footprint footprint) {
        this.exchange = exchange;
        this.stock = stock;
        this.takes = takes;
        this.terms = terms;
        this.footprint = footprint;
        takings = new Takings(exchange, stock, takes);
        arrivalMid = exchange.levels(stock).mid();
    }

    public double arrivalMid() {
        return arrivalMid;
    }

    /** The whole cost, of which the next three are parts. */
    public double cost() {
        return atExchange + lasting + fees;
    }

    /** Half the spread that market orders met, less the distance from the mid at which resting ones were placed. */
    public double spread() {
        return spread;
    }

    public double lasting() {
        return lasting;
    }

    public double fees() {
        return fees;
    }

    /** The part of the cost that is the exchange's {@link Exchange#luck}. */
    public double luck() {
        return luck;
    }

    /** Takes shares from the book. */
    Fill take(double shares) {
        Takings.Slice slice = takings.take(shares);
        spread += slice.spread() + slice.widening();
        return enter(shares, slice, false);
    }

    /** Takes the fill of a resting order, which was placed when the mid was at some price. */
    Fill rested(double shares, long price, double mid) {
        takings.interrupt();
        spread += takes.outward() * (price - mid) * shares;
        return enter(shares, new Takings.Slice(shares * price, 0, 0, 0, false), true);
    }

    private Fill enter(double shares, Takings.Slice slice, boolean passive) {
        Listing listing = exchange.listing(stock);
        double price = listing.inPriceUnits(slice.price() / shares);
        double charge = footprint.charge(
                new Footprint.Push(exchange.time(), stock, takes.outward() * shares, slice.walk(), slice.continues()));
        double surcharge = listing.inPriceUnits(charge + slice.widening());
        double fee = (passive ? terms.maker() : terms.taker()).on(shares, price + takes.outward() * surcharge / shares);
        atExchange += takes.outward() * (slice.price() - arrivalMid * shares) + slice.widening();
        lasting += charge;
        fees += fee / listing.tickSize();
        luck += takes.outward() * exchange.luck(stock) * shares;
        exchange.filled(stock, takes, shares);
        return new Fill(exchange.time(), stock, shares, price, passive, fee, surcharge);
    }
}
