package dev.fairtick.execution;

/**
 * What a {@link Trader} sends to the exchange. It buys or sells as the order that is being worked does.
 *
 * @param shares rounded to whole {@link Situation#lot lots} when it is sent. An order for none is dropped
 * @param price in ticks; 0 for a market order
 */
public record Order(Kind kind, double shares, long price) {
    /** The kinds of order. */
    public enum Kind {
        MARKET,
        LIMIT,
        CANCEL
    }

    /** Takes shares at whatever price they cost. */
    public static Order market(double shares) {
        return new Order(Kind.MARKET, shares, 0);
    }

    /** Takes what the other side offers at this price or better, and rests with the remainder. */
    public static Order limit(double shares, long price) {
        return new Order(Kind.LIMIT, shares, price);
    }

    /** Cancels the trader's limit orders at this price. */
    public static Order cancel(long price) {
        return new Order(Kind.CANCEL, 0, price);
    }
}
