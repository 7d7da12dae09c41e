package dev.fairtick.likelihood.coupling;

/** The derivatives of a log-likelihood with respect to one stock's {@link Readings}. */
final class Slopes {
    final double[] byValue;
    final double[] byLogNoise;

    Slopes(int cells) {
        byValue = new double[cells];
        byLogNoise = new double[cells];
    }

    /** Turns derivatives with respect to merged readings into ones with respect to those that they were merged from. */
    Slopes spread(Readings merged, Readings original) {
        if (merged.clock.equals(original.clock)) {
            return this;
        }
        double[] shares = original.shares(merged.clock);
        Slopes spread = new Slopes(shares.length);
        for (int cell = 0; cell < shares.length; cell++) {
            int into = merged.clock.holding(original.clock, cell);
            spread.byValue[cell] = shares[cell] * byValue[into];
            spread.byLogNoise[cell] =
                    shares[cell] * (byLogNoise[into] - byValue[into] * (original.value[cell] - merged.value[into]));
        }
        return spread;
    }
}
