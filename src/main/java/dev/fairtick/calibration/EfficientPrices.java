package dev.fairtick.calibration;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stock-day's efficient price at each observed instant of a clock.
 *
 * @param coefficientsDate the day whose fit was used; null if none could be, and the filtered price is then NaN
 */
public record EfficientPrices(StockDay day, @Nullable LocalDate coefficientsDate, List<Point> points)
        implements Serializable {
    /**
     * One instant, in price units. The filtered price uses the quotes up to that instant. The smoothed one uses the
     * whole window, and is NaN if the work budget did not allow it. The fair price and the probability that the next
     * move is up are NaN if no earlier day has taught them.
     */
    public record Point(
            long nanos,
            double reference,
            double filteredMean,
            double filteredSd,
            double smoothedMean,
            double smoothedSd,
            double mid,
            double fairPrice,
            double upProbability)
            implements Serializable {}
}
