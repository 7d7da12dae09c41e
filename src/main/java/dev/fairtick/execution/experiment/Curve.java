package dev.fairtick.execution.experiment;

import java.util.List;

/** Variants of a liquidation that together show how its cost depends on one thing. */
public record Curve(Kind kind, List<Liquidation> variants) {
    /** What varies. */
    public enum Kind {
        /** The quantities. */
        SIZE,
        /** The risk aversion of the Almgren-Chriss schedule, which trades the mean cost against its spread. */
        FRONTIER
    }

    public Curve {
        variants = List.copyOf(variants);
    }
}
