package dev.fairtick.ingest;

import dev.fairtick.book.Quote;
import dev.fairtick.book.Side;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The best bid and ask over the latest quote of each venue, with the sizes of all the venues at those prices. */
public final class Consolidation {
    private final Map<String, Quote> venues = new TreeMap<>();
    private double[] last = new double[0];

    /** Takes quotes in order of time, and returns the consolidated one if it has changed. */
    public @Nullable Quote follow(String venue, Quote quote) {
        venues.put(venue, quote);
        double[] top = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
        for (Quote one : venues.values()) {
            join(top, Side.BID, one.bid(), one.bidSize(), one);
            join(top, Side.ASK, one.ask(), one.askSize(), one);
        }
        boolean changed = !Arrays.equals(top, last);
        last = top;
        return changed ? Quote.of(quote.nanos(), quote.seq(), top[0], top[1], top[2], top[3]) : null;
    }

    /**
     * A side is withdrawn if its price is absent or its size is 0, or if a price of 0 or less does not fit the other
     * side.
     */
    private static void join(double[] top, Side side, double price, double size, Quote whole) {
        int at = side.index();
        boolean quoted = (price > 0 || whole.bid() < whole.ask() || (price < 0 && !(whole.bid() > whole.ask())))
                && !Double.isNaN(price)
                && !(size <= 0);
        if (quoted && !(side.outward() * (price - top[at]) > 0)) {
            top[at + 2] = size + (price == top[at] ? top[at + 2] : 0);
            top[at] = price;
        }
    }
}
