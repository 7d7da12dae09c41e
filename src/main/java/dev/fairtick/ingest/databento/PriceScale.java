package dev.fairtick.ingest.databento;

import dev.fairtick.io.text.Numbers;
import java.util.Arrays;
import java.util.List;

/** Tells whether Databento's prices are in billionths, as it stores them, or have been written as decimals. */
final class PriceScale {
    static final double FIXED_POINT = 1e9;

    /** A whole price this large is in billionths. */
    private static final double SMALLEST_FIXED = 5e6;

    /** In billionths, smaller prices are still multiples of this, which is the finest tick of a futures spread. */
    private static final double FINEST_TICK = 100;

    static final double UNSET = 9e18;

    private PriceScale() {}

    /** What to divide by, from the text of the prices in the first rows. */
    static double shownBy(List<String[]> rows) {
        boolean large = false;
        boolean likeBillionths = true;
        for (String text : rows.stream().flatMap(Arrays::stream).toList()) {
            Double price = Numbers.PLAIN.tryParse(text);
            if (price == null || !(Math.abs(price) < UNSET)) {
                continue;
            }
            if (price != Math.rint(price)) {
                return 1;
            }
            large |= Math.abs(price) >= SMALLEST_FIXED;
            likeBillionths &= text.matches("-?\\d+") && price % FINEST_TICK == 0;
        }
        return large || likeBillionths ? FIXED_POINT : 1;
    }
}
