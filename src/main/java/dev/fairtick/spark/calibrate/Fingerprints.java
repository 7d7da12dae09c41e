package dev.fairtick.spark.calibrate;

import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.Digest;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.results.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * Digests of the release, the settings and a stock-day's ticks. A stored result is up to date while its digest is.
 *
 * <p>The digest is taken of the text of these values. Renaming one of their classes or fields changes that text, and
 * so has every stored day fitted again.
 */
record Fingerprints(CalibrationOptions options, Conventions conventions) {
    String of(StoredTicks stock) {
        List<Object> parts = new ArrayList<>(List.of(
                Run.VERSION,
                options.model(),
                options.window(),
                options.cleaning(),
                options.fit(),
                options.joint(),
                options.prices(),
                options.scored(),
                new TreeMap<>(conventions.columns().named()),
                conventions.time(),
                conventions.priceScale(),
                options.instruments().zoneOf(stock.symbol()),
                options.instruments().tickSizeOf(stock.symbol())));
        stock.parts().forEach(part -> parts.add(List.of(part.location(), part.bytes(), part.version())));
        return Digest.of(parts);
    }
}
