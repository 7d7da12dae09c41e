package dev.fairtick.spark.calibrate;

import dev.fairtick.calibration.StockDay;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.source.Sources;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts the stock-days that a source of trades has none of. They may be late, or under another symbol. */
final class MissingTrades {
    private final Sources sources;
    private long count;
    private @Nullable StockDay latest;

    MissingTrades(Sources sources) {
        this.sources = sources;
    }

    void add(List<StoredTicks> stocks) {
        for (StoredTicks stock : stocks) {
            if (stock.trades().isEmpty() && !stock.parts().isEmpty()) {
                count++;
                latest = stock.day();
            }
        }
    }

    Optional<String> warning() {
        return sources.trades() == null || latest == null
                ? Optional.empty()
                : Optional.of("warning: " + sources.trades().name() + " has no trades of " + latest.symbol() + " on "
                        + latest.date()
                        + (count == 1 ? "" : ", nor of " + (count - 1) + " more of the stock-days")
                        + ". Only order flow can give a volume there");
    }
}
