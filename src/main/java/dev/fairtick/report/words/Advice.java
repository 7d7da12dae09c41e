package dev.fairtick.report.words;

import dev.fairtick.model.Doubt;

/** What to do about each reason for doubt. docs/reading-a-fit.md has the thresholds. */
public final class Advice {
    private static final String LONGER_OR_HELD = "Fit a longer window, or set fit.volatility=realised.";

    private Advice() {}

    /** A sentence; empty for a finding that has no named reason, as its own text then has the cure. */
    public static String of(Doubt reason) {
        return switch (reason) {
            case ON_RIDGE -> "Use neither the pull nor the volatility. " + LONGER_OR_HELD;
            case NOT_CONVERGED -> "Try fewer terms.";
            case NUMERICAL_LIMIT -> "Raise fit.budget, or shorten the window.";
            case ILL_DETERMINED -> LONGER_OR_HELD;
            case VOLATILITY_GAP -> "Do not simulate from this fit. " + LONGER_OR_HELD;
            case CORRELATION_GAP -> "Prefer the realised correlation.";
            case JUMP -> "Look for news, a split or bad data.";
            case BAD_DATA -> "Check the data, the tick size, and that the window has no long break.";
            case WIDE_SPREAD, BURSTS -> "The best-quote model suits such data better.";
            case RARE_EVENTS -> "Fit a longer window.";
            case APPROXIMATION -> "Use the lattice engine.";
            case SUSPECT_STOCK -> "See that stock's own fit.";
            case LOST_PRICE -> "Do not rely on the filtered price near those times.";
            case ADJUSTED -> "Compare the column unadjusted with the realised correlation.";
            case FAR_FROM_DAY -> "Do not rely on costs from this fit. Try a calmer window.";
            case UNTIED -> "Rely only on the cost of a single order, or fit a longer window.";
            case CLOCKS, TRADES_MISMATCH -> "Until then, do not rely on the volume or the fair price.";
            case UNNAMED -> "";
        };
    }
}
