package dev.fairtick.pipeline;

import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Fit;
import dev.fairtick.store.ResultRow;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The fitted correlation of two stocks, with {@code first} before {@code second}, and the realised one. */
record PairResult(String first, String second, Fit fit, double realised, double seconds) implements Serializable {
    /** A pair in which a stock has no estimates. It takes the worse status of the two. */
    static PairResult lacking(StockResult first, StockResult second) {
        StockResult blamed = Collections.max(
                List.of(first, second),
                Comparator.comparing(stock -> stock.fit().status()));
        Fit fit = Fit.without(blamed.fit().status(), blamed.day().symbol() + " has no estimates");
        return new PairResult(first.day().symbol(), second.day().symbol(), fit, Double.NaN, 0);
    }

    ResultRow row(String basket) {
        Estimate estimate = fit.hasEstimates() ? fit.estimates().get(0) : new Estimate(Double.NaN, Double.NaN);
        return new ResultRow()
                .with("basket", basket)
                .with("symbol_1", first)
                .with("symbol_2", second)
                .with("estimate", estimate.value())
                .with("unadjusted", estimate.value())
                .with("std_error", estimate.stdError())
                .with("realised", realised)
                .with("status", fit.status().label())
                .with("message", fit.reasons().isEmpty() ? null : fit.message())
                .with("seconds_taken", seconds);
    }
}
