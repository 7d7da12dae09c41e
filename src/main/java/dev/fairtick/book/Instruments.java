package dev.fairtick.book;

import dev.fairtick.BadInputException;
import dev.fairtick.Internal;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What the settings say of exchanges and instruments.
 *
 * @param zone the zone of every symbol that has none of its own
 */
@Internal
public record Instruments(@Nullable ZoneId zone, Map<String, ZoneId> zones, Map<String, Double> tickSizes)
        implements Serializable {
    public Instruments {
        zones = Map.copyOf(zones);
        tickSizes = Map.copyOf(tickSizes);
    }

    public Optional<ZoneId> zoneOf(String symbol) {
        return Optional.ofNullable(zones.get(symbol)).or(() -> Optional.ofNullable(zone));
    }

    public OptionalDouble tickSizeOf(String symbol) {
        Double tickSize = tickSizes.get(symbol);
        return tickSize == null ? OptionalDouble.empty() : OptionalDouble.of(tickSize);
    }

    /** What is said of one symbol, in the same form however it was said. */
    public Instruments of(String symbol) {
        Double tickSize = tickSizes.get(symbol);
        return new Instruments(
                zoneOf(symbol).orElse(null), Map.of(), tickSize == null ? Map.of() : Map.of(symbol, tickSize));
    }

    /** The error for a symbol whose zone is needed and nowhere given. */
    public static BadInputException unknownZone(String symbol) {
        return new BadInputException("the time zone of " + symbol
                + " is not known: give its exchange's, as in --zone America/New_York" + " or the setting zone");
    }
}
