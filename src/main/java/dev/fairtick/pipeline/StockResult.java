package dev.fairtick.pipeline;

import dev.fairtick.book.Observation;
import dev.fairtick.book.Skip;
import dev.fairtick.estimation.Fit;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.model.Term;
import dev.fairtick.store.ResultRow;
import dev.fairtick.store.StockDay;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stock-day's fit, with what the tables say beside it.
 *
 * @param basket null for the stock's own fit
 * @param account null if the ticks could not be read
 */
record StockResult(
        StockDay day,
        @Nullable String basket,
        Fit fit,
        Observation.@Nullable Account account,
        double realisedVolatility,
        KernelChoice kernel,
        double seconds)
        implements Serializable {

    ResultRow fitRow(Calibration calibration) {
        ResultRow row = key().with("status", fit.status().label())
                .with("message", fit.reasons().isEmpty() ? null : fit.message())
                .with("log_likelihood", fit.logLikelihood())
                .with("log_likelihood_error", fit.logLikelihoodError())
                .with("realised_volatility", realisedVolatility)
                .with("engine", calibration.fit().engine().name().toLowerCase(Locale.ROOT))
                .with("kernel", kernel.name().toLowerCase(Locale.ROOT))
                .with("seconds_taken", seconds)
                .with("fingerprint", calibration.fingerprint(day));
        if (account == null) {
            return row;
        }
        for (Skip reason : Skip.values()) {
            row = row.with("skipped_" + reason.name().toLowerCase(Locale.ROOT), account.skipped(reason));
        }
        return row.with("events", account.events())
                .with("tick_size", account.tickSize())
                .with(
                        "tick_size_source",
                        calibration.instruments().tickSizeOf(day.symbol()).isPresent() ? "instruments" : "prices")
                .with("seconds_observed", account.seconds())
                .with("rows_read", account.rowsRead())
                .with("rows_skipped", account.rowsSkipped());
    }

    List<ResultRow> coefficientRows(Calibration calibration) {
        List<Term> terms = calibration.model().describe().terms();
        return IntStream.range(0, fit.estimates().size())
                .mapToObj(i -> key().with("event", terms.get(i).event())
                        .with("term", terms.get(i).name())
                        .with("estimate", fit.estimates().get(i).value())
                        .with("std_error", fit.estimates().get(i).stdError()))
                .toList();
    }

    private ResultRow key() {
        return new ResultRow().with("symbol", day.symbol()).with("basket", basket);
    }
}
