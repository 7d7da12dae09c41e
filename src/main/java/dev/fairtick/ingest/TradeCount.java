package dev.fairtick.ingest;

import dev.fairtick.book.trade.Trade;
import dev.fairtick.lake.Omission;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** How many trades some files had of each kind, and how many were left out for each reason. */
public final class TradeCount implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_CONDITIONS_NAMED = 5;

    private final Map<Trade.Kind, Long> kept = new EnumMap<>(Trade.Kind.class);
    private final Map<Omission, Long> leftOut = new EnumMap<>(Omission.class);

    /** The first few conditions of trades on exchanges that are not of continuous trading. */
    private final Set<String> specialConditions = new TreeSet<>();

    public void add(TradeCount other) {
        other.kept.forEach((kind, count) -> kept.merge(kind, count, Long::sum));
        other.leftOut.forEach((reason, count) -> leftOut.merge(reason, count, Long::sum));
    }

    public Map<Trade.Kind, Long> kept() {
        return kept;
    }

    public Map<Omission, Long> leftOut() {
        return leftOut;
    }

    void keep(Trade.Kind kind, String condition) {
        kept.merge(kind, 1L, Long::sum);
        if ((kind == Trade.Kind.SPECIAL || kind == Trade.Kind.AUCTION)
                && specialConditions.size() < MOST_CONDITIONS_NAMED) {
            specialConditions.add("'" + condition + "'");
        }
    }

    void leaveOut(Omission reason) {
        leftOut.merge(reason, 1L, Long::sum);
    }

    /** A warning if the conditions look like the codes of another market than the settings have. */
    Optional<String> doubt(String file) {
        return kept.getOrDefault(Trade.Kind.SPECIAL, 0L) + kept.getOrDefault(Trade.Kind.AUCTION, 0L)
                        > kept.getOrDefault(Trade.Kind.CONTINUOUS, 0L)
                ? Optional.of(file + ": most trades on exchanges have conditions such as "
                        + String.join(", ", specialConditions) + ", so they count as volume but meet no quote. If"
                        + " that is continuous trading, list them in trades.continuous for calibrate")
                : Optional.empty();
    }
}
