package dev.fairtick.results;

import dev.fairtick.calibration.DayResult;
import dev.fairtick.calibration.StockResult;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * A day's results as the tables have them.
 *
 * @param fingerprints by symbol, a digest of the ticks and options that its own fit rests on
 */
public record StoredDay(DayResult result, Map<String, String> fingerprints) implements Serializable {
    public static StoredDay empty(LocalDate date) {
        return new StoredDay(new DayResult(date, List.of(), List.of()), Map.of());
    }

    /** Whether a stored result would come out the same from input with this fingerprint. */
    public boolean isUpToDate(StockResult stock, String fingerprint) {
        return !stock.isProvisional() && fingerprint.equals(fingerprints.get(stock.symbol()));
    }
}
