package dev.fairtick.pipeline;

import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Fit;
import dev.fairtick.results.ResultRow;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The fitted correlation of two stocks, with {@code first} before {@code second}, and the realised one. */
record PairResult(String first, String second, Fit fit, double realised, double seconds) implements Serializable {
    /** A pair in which a stock has no estimates. It takes the worse status of the two. */
    static PairResult lacking(List<StockResult> pair) {
        StockResult blamed =
                Collections.max(pair, Comparator.comparing(stock -> stock.fit().status()));
        Fit fit = Fit.without(blamed.fit().status(), blamed.day().symbol() + " has no estimates");
        return new PairResult(pair.get(0).day().symbol(), pair.get(1).day().symbol(), fit, Double.NaN, 0);
    }

    ResultRow row(String basket) {
        Estimate estimate = fit.hasEstimates() ? fit.estimates().get(0) : new Estimate(Double.NaN, Double.NaN);
        return StockResult.verdict(new ResultRow(), fit)
                .with("basket", basket)
                .with("symbol_1", first)
                .with("symbol_2", second)
                .with("estimate", estimate.value())
                .with("unadjusted", estimate.value())
                .with("std_error", estimate.stdError())
                .with("realised", realised)
                .with("seconds_taken", seconds);
    }
}
