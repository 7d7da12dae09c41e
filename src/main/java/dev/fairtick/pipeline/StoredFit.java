package dev.fairtick.pipeline;

import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Term;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Table;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A stock's own fit, read back from the rows of its day.
 *
 * @param row its row in the table of fits
 * @param baselines the parameters of each baseline, in the order of the terms
 */
record StoredFit(LocalDate date, ResultRow row, Fit fit, List<Term> terms, Map<Baseline, List<Double>> baselines)
        implements Serializable {
    /** The tables that {@link #in} reads. */
    static final List<Table> TABLES = List.of(Table.FITS, Table.COEFFICIENTS, Table.BASELINES);

    /**
     * Each stock's fit, by symbol.
     *
     * @param known the terms of the model, for their signs
     */
    static Map<String, StoredFit> in(DayRows day, List<Term> known) {
        Map<String, List<ResultRow>> coefficients = day.ownRows(Table.COEFFICIENTS);
        Map<String, List<ResultRow>> baselines = day.ownRows(Table.BASELINES);
        Map<String, StoredFit> fits = new TreeMap<>();
        day.ownRows(Table.FITS).forEach((symbol, rows) -> {
            ResultRow row = rows.get(0);
            List<ResultRow> own = ofRun(coefficients.get(symbol), row);
            Fit fit = new Fit(
                    Status.valueOf(row.text("status").toUpperCase(Locale.ROOT)),
                    row.get("message") == null ? List.of() : List.of(row.text("message")),
                    own.stream()
                            .map(one -> new Estimate(
                                    one.number("estimate"), one.number("std_error"), one.number("robust_std_error")))
                            .toList(),
                    row.number("log_likelihood"),
                    row.number("log_likelihood_error"));
            fits.put(
                    symbol,
                    new StoredFit(
                            day.date(),
                            row,
                            fit,
                            own.stream().map(one -> term(one, known)).toList(),
                            ofRun(baselines.get(symbol), row).stream()
                                    .collect(Collectors.groupingBy(
                                            one -> Baseline.valueOf(
                                                    one.text("baseline").toUpperCase(Locale.ROOT)),
                                            Collectors.mapping(one -> one.number("estimate"), Collectors.toList())))));
        });
        return fits;
    }

    /** Whether it failed for a cause that may pass. */
    boolean awaitsRetry() {
        return fit.status() == Status.FAILED && row.get("fingerprint") == null;
    }

    double tickSize() {
        return row.number("tick_size");
    }

    /** In price units. */
    double volatility() {
        return fit.values()[terms.size() - 1] * tickSize();
    }

    private static List<ResultRow> ofRun(@Nullable List<ResultRow> rows, ResultRow fit) {
        return rows == null
                ? List.of()
                : rows.stream()
                        .filter(row -> row.text("run_id").equals(fit.text("run_id")))
                        .toList();
    }

    private static Term term(ResultRow row, List<Term> known) {
        Term plain = new Term((String) row.get("event"), row.text("term"), 0);
        return known.stream()
                .filter(term -> term.name().equals(plain.name()) && Objects.equals(term.event(), plain.event()))
                .findFirst()
                .orElse(plain);
    }
}
