package dev.fairtick.pipeline;

import dev.fairtick.book.Observation;
import dev.fairtick.book.QueueModel;
import dev.fairtick.book.Skip;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Realised;
import dev.fairtick.estimation.Status;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Term;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Table;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stock-day's fit, and its rows.
 *
 * @param facts the columns of its row that come from the data and not from the fit
 * @param others its rows of the tables other than those of fits and coefficients
 */
record StockResult(StoredTicks day, Fit fit, List<Term> terms, ResultRow facts, Map<Table, List<ResultRow>> others)
        implements Serializable {
    /** What the rows of a stock-day show. */
    static ResultRow facts(Calibration calibration, StoredTicks day, Observation observation, Realised realised) {
        Observation.Account account = observation.account();
        List<String> notes = observation.findings().notes();
        ResultRow row = new ResultRow();
        for (Skip reason : Skip.values()) {
            row = row.with("skipped_" + reason.name().toLowerCase(Locale.ROOT), account.skipped(reason));
        }
        return row.with("events", account.events())
                .with("tick_size", account.tickSize())
                .with(
                        "tick_size_source",
                        calibration.instruments().tickSizeOf(day.symbol()).isPresent() ? "instruments" : "prices")
                .with("realised_volatility", realised.volatility())
                .with("seconds_observed", account.seconds())
                .with("rows_read", account.rowsRead())
                .with("rows_skipped", account.rowsSkipped())
                .with("notes", notes.isEmpty() ? null : String.join("; ", notes))
                .with(
                        "opening_price",
                        observation.tape().rows() == 0
                                ? null
                                : (observation.tape().openingPrice(0) + 0.5) * account.tickSize())
                .with("piles", calibration.model() instanceof QueueModel queues ? queues.piles() : null)
                .with("queue_unit", observation.flow().queueUnit());
    }

    static StockResult failed(StoredTicks day, String why, ResultRow facts) {
        return new StockResult(day, Fit.without(Status.FAILED, why), List.of(), facts, Map.of());
    }

    /** A row with a fit's status, message and reasons. */
    static ResultRow verdict(ResultRow row, Fit fit) {
        List<String> reasons = Doubt.namedIn(fit.reasons());
        return row.with("status", fit.status().label())
                .with("message", fit.reasons().isEmpty() ? null : fit.message())
                .with("reasons", reasons.isEmpty() ? null : String.join(",", reasons));
    }

    /** This result without its fingerprint, so that the next run does the stock-day again. */
    StockResult provisional() {
        return new StockResult(day, fit, terms, facts.with("fingerprint", null), others);
    }

    StockResult with(Fit other) {
        return new StockResult(day, other, terms, facts, others);
    }

    StockResult with(Table table, List<ResultRow> rows) {
        Map<Table, List<ResultRow>> more = new EnumMap<>(Table.class);
        more.putAll(others);
        more.put(table, rows);
        return new StockResult(day, fit, terms, facts, more);
    }

    /** Its rows of a table, with this basket if the fit is a joint one. */
    Stream<ResultRow> rows(Table table, @Nullable String basket) {
        Stream<ResultRow> rows =
                switch (table) {
                    case FITS ->
                        Stream.of(verdict(facts, fit)
                                .with("log_likelihood", fit.logLikelihood())
                                .with("log_likelihood_error", fit.logLikelihoodError()));
                    case COEFFICIENTS ->
                        IntStream.range(0, fit.estimates().size())
                                .mapToObj(i -> termRow(
                                                terms.get(i),
                                                fit.estimates().get(i).value())
                                        .with(
                                                "std_error",
                                                fit.estimates().get(i).stdError())
                                        .with(
                                                "robust_std_error",
                                                fit.estimates().get(i).robustStdError()));
                    default -> others.getOrDefault(table, List.of()).stream();
                };
        return rows.map(row -> row.with("symbol", day.symbol()).with("basket", basket));
    }

    static ResultRow termRow(Term term, double estimate) {
        return new ResultRow()
                .with("event", term.event())
                .with("term", term.name())
                .with("estimate", estimate);
    }
}
