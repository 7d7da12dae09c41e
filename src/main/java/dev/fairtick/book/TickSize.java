package dev.fairtick.book;

import dev.fairtick.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Infers a tick size: the largest of the usual ones (1, 2, 2.5 or 5 times a power of ten, or a binary fraction) that
 * the day's prices are multiples of. A few stray prices, such as sub-penny quotes, do not make it finer.
 */
final class TickSize {
    private static final double STRAY_SHARE = 0.005;

    /** Prices off a grid are taken for strays only if at least this many distinct quotes are on it. */
    private static final int CONVINCING_QUOTES = 8;

    private static final double[] CANDIDATES = DoubleStream.concat(
                    IntStream.rangeClosed(-10, 11)
                            .boxed()
                            .flatMapToDouble(power -> Stream.of("1", "2", "2.5", "5")
                                    .mapToDouble(digits -> Double.parseDouble(digits + "e" + power))),
                    IntStream.rangeClosed(3, 9).mapToDouble(power -> Math.scalb(1.0, -power)))
            .sorted()
            .toArray();

    private TickSize() {}

    /** The tick size of these distinct prices, each of which stands in {@code rows[i]} rows. */
    static double infer(List<Prices> prices, int[] rows) {
        long total = Arrays.stream(rows).asLongStream().sum();
        for (int candidate = CANDIDATES.length - 1; candidate >= 0; candidate--) {
            long strays = 0;
            int onGrid = 0;
            for (int i = 0; i < prices.size() && strays <= STRAY_SHARE * total; i++) {
                if (prices.get(i).areOnGrid(CANDIDATES[candidate])) {
                    onGrid++;
                } else {
                    strays += rows[i];
                }
            }
            if (strays == 0 || (strays <= STRAY_SHARE * total && onGrid >= CONVINCING_QUOTES)) {
                return CANDIDATES[candidate];
            }
        }
        throw new BadInputException("the prices are on no usual tick grid: give the tick-size under instruments");
    }
}
