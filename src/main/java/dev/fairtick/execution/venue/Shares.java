package dev.fairtick.execution.venue;

import java.math.BigDecimal;

/** Numbers of shares, which may be fractional. */
public final class Shares {
    private Shares() {}

    /**
     * The nearest whole number of lots. Sums that are rounded so keep no crumbs, and can be compared exactly.
     *
     * @param lot a power of ten, at most 1
     */
    public static double round(double shares, double lot) {
        double lotsInShare = Math.rint(1 / lot);
        return Math.floor(shares * lotsInShare + 0.5) / lotsInShare;
    }

    /** With no exponent, and no zeros at the end of a fraction. */
    public static String text(double shares) {
        return Double.isFinite(shares)
                ? BigDecimal.valueOf(shares).stripTrailingZeros().toPlainString()
                : Double.toString(shares);
    }
}
