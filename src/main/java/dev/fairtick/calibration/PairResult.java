package dev.fairtick.calibration;

import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Fit;
import java.io.Serializable;

/**
 * The correlation of two stocks' efficient prices on one day.
 *
 * @param fit with the correlation as its one estimate, if it has any
 * @param realised the correlation of their reference prices' moves; NaN if it is not known
 */
public record PairResult(SymbolPair pair, Fit fit, double realised, double seconds) implements Serializable {
    /** The result of a pair in which a stock has no estimates. It takes the worse status of the two. */
    public static PairResult unfitted(StockResult first, StockResult second) {
        StockResult worse = second.fit().status().compareTo(first.fit().status()) > 0 ? second : first;
        Fit fit = Fit.without(worse.fit().status(), worse.symbol() + " has no estimates");
        return new PairResult(new SymbolPair(first.symbol(), second.symbol()), fit, Double.NaN, 0);
    }

    /** The correlation and its standard error, which are NaN if the fit gave none. */
    public Estimate estimate() {
        return fit.hasEstimates() ? fit.estimates().get(0) : new Estimate(Double.NaN, Double.NaN);
    }
}
