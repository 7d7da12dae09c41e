package dev.fairtick.spark.calibrate;

import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.Digest;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.results.Run;
import dev.fairtick.spark.source.Sources;
import dev.fairtick.spark.source.TickSource;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Digests of the release, the settings and a stock-day's quotes and trades. A stored result is up to date while its
 * fingerprint holds.
 *
 * <p>A fingerprint has three digests. The first is of the files' names, sizes and times of change, which a listing
 * gives. The second is of what they hold, so that a copy of a lake is not fitted again; it takes a read, and is asked
 * for only where the first differs. The third says which lake or table the ticks were in.
 *
 * <p>A digest is taken of the whole text of the options and conventions, so a new setting is part of it by itself. That
 * text must be the same in every JVM, so they may hold no unordered map or set. Renaming one of their classes or fields
 * changes it, and so has every stored day fitted again.
 */
record Fingerprints(CalibrationOptions options, Conventions conventions, Sources sources) {
    private static final String SEPARATOR = "-";

    /** The stock-day's fingerprint. That is the stored one if it still holds, though its lake may have moved. */
    String of(StoredTicks stock, @Nullable String stored) {
        List<String> before = stored == null ? List.of() : List.of(stored.split(SEPARATOR, -1));
        String listed = digest(
                stock,
                Stream.concat(stock.parts().stream(), stock.trades().stream())
                        .map(Fingerprints::asListed)
                        .toList());
        if (stored != null && before.get(0).equals(listed)) {
            return stored;
        }
        String content = digest(
                stock,
                Stream.concat(contents(sources.quotes(), stock.parts()), contents(sources.trades(), stock.trades()))
                        .toList());
        return stored != null && before.indexOf(content) == 1
                ? stored
                : String.join(SEPARATOR, listed, content, place());
    }

    /** Whether a stored fingerprint is known to be of this run's lake or table. */
    boolean isOfThisSource(String stored) {
        return stored.endsWith(SEPARATOR + place());
    }

    private String place() {
        return Digest.of(List.of(sources.quotes().name()));
    }

    private static Stream<String> contents(@Nullable TickSource source, List<StoredTicks.Part> parts) {
        return parts.stream()
                .map(part -> Objects.requireNonNull(source).contentOf(part).orElseGet(() -> asListed(part)));
    }

    private static String asListed(StoredTicks.Part part) {
        return part.location().substring(part.location().lastIndexOf('/') + 1) + " " + part.bytes() + " "
                + part.version();
    }

    private String digest(StoredTicks stock, List<String> parts) {
        return Digest.of(List.of(Run.VERSION, options.of(stock.symbol()), conventions, parts));
    }
}
