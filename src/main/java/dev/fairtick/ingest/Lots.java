package dev.fairtick.ingest;

import java.io.Serializable;
import java.util.Map;

/**
 * The shares in one unit of a quote's size, where the settings give that.
 *
 * @param usual that of every symbol which has none of its own; NaN if it is left to the vendor
 */
public record Lots(double usual, Map<String, Double> bySymbol) implements Serializable {
    public static final Lots NONE = new Lots(Double.NaN, Map.of());

    public Lots {
        bySymbol = Map.copyOf(bySymbol);
    }

    /** A symbol's lot, or the vendor's if none is given. */
    public double of(String symbol, double vendors) {
        Double own = bySymbol.get(symbol);
        return own != null ? own : Double.isNaN(usual) ? vendors : usual;
    }
}
