package dev.fairtick.lake;

import dev.fairtick.io.text.TimeFormat;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings that say how to read a file: its columns, the form of its timestamps and the scale of its prices.
 *
 * @param priceScale what prices are divided by; NaN if none was given
 */
public record Conventions(ColumnMapping columns, TimeFormat time, double priceScale) implements Serializable {
    /** The usual column names, with nothing given under this block of settings. */
    public static Conventions usual(String block) {
        return new Conventions(new ColumnMapping(block + ".columns", Map.of()), TimeFormat.usual(block), Double.NaN);
    }

    /** These conventions, with a vendor's own columns and clock where the user has given none. */
    public Conventions orElse(Map<Field, String> vendorColumns, @Nullable ZoneId clock) {
        return new Conventions(columns.orElse(vendorColumns), clock == null ? time : time.orZone(clock), priceScale);
    }

    public double price(double stored) {
        return Double.isNaN(priceScale) ? stored : stored / priceScale;
    }
}
