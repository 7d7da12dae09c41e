package dev.fairtick.execution;

import dev.fairtick.Internal;
import dev.fairtick.simulation.Tradable;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a market's model came from, and how far it can be trusted.
 *
 * @param fitDate null if the market is from the settings
 * @param doubts what is suspect about the fits
 * @param draws the market under coefficients that are drawn from the fits' errors
 * @param depths for each stock, the mean shares a side in the levels that its fit saw
 * @param flows for each stock, about how many shares a second left one side of its book
 */
@Internal
public record Provenance(
        @Nullable LocalDate fitDate,
        List<String> doubts,
        List<Tradable> draws,
        List<Double> depths,
        List<Double> flows) {
    /** A market from the settings, which is exact by definition. */
    public static final Provenance SETTINGS = new Provenance(null, List.of(), List.of(), List.of(), List.of());

    /** An order is far beyond the depth that was seen if it is this many times as large. */
    private static final double FAR_BEYOND = 3;

    /** Trading is heavy beyond this share of the flow, most of which is cancellations. */
    private static final double HEAVY = 0.1;

    public Provenance {
        doubts = List.copyOf(doubts);
        draws = List.copyOf(draws);
        depths = List.copyOf(depths);
        flows = List.copyOf(flows);
    }

    public boolean isFit() {
        return fitDate != null;
    }

    /** The doubts about the fits and then these warnings, in one line. */
    public String caveats(List<String> warnings) {
        return Stream.concat(doubts.stream(), warnings.stream()).collect(Collectors.joining("; "));
    }

    /** A warning if one order of this size goes far beyond the depth that was seen. */
    Optional<String> beyondDepth(int stock, String symbol, double shares) {
        if (!isFit() || shares <= FAR_BEYOND * depths.get(stock)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "an order of %,.0f shares of %s is %.0f times the depth that the fit saw, %s shares a side, so its"
                        + " cost is an extrapolation",
                shares,
                symbol,
                shares / depths.get(stock),
                depths.get(stock) < 10
                        ? String.format(Locale.ROOT, "%.2g", depths.get(stock))
                        : String.format(Locale.ROOT, "%,.0f", depths.get(stock))));
    }

    /**
     * A warning if so many shares, however they are sliced, are a large part of what the market trades in that time.
     */
    Optional<String> beyondFlow(int stock, String symbol, long shares, double seconds) {
        if (!isFit() || shares <= Math.max(HEAVY * flows.get(stock) * seconds, FAR_BEYOND * depths.get(stock))) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "%,d shares of %s are %.0f%% of all that left a side of its book in such a time, and the model has no"
                        + " lasting impact, so the true cost is likely to be higher",
                shares,
                symbol,
                100 * shares / (flows.get(stock) * seconds)));
    }
}
