package dev.fairtick.results.table;

import dev.fairtick.calibration.Outcome;
import dev.fairtick.estimation.Covariance;
import dev.fairtick.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;

/** The table {@code covariances}: a row for each term of a fit with itself, and one for each two of its terms. */
public final class CovariancesTable {
    private static final Column<String> EVENT_1 = Column.text("event_1");
    private static final Column<String> TERM_1 = Column.text("term_1");
    private static final Column<String> EVENT_2 = Column.text("event_2");
    private static final Column<String> TERM_2 = Column.text("term_2");
    private static final Column<Double> COVARIANCE = Column.number("covariance");
    private static final Column<Double> ROBUST_COVARIANCE = Column.number("robust_covariance");

    private CovariancesTable() {}

    public static List<ResultRow> write(Outcome.Fitted fitted) {
        Covariance covariance = fitted.fit().covariance();
        List<ResultRow> rows = new ArrayList<>();
        for (int i = 0; i < covariance.size(); i++) {
            for (int j = i; j < covariance.size(); j++) {
                rows.add(new ResultRow(Table.COVARIANCES)
                        .set(EVENT_1, fitted.terms().get(i).event())
                        .set(TERM_1, fitted.terms().get(i).name())
                        .set(EVENT_2, fitted.terms().get(j).event())
                        .set(TERM_2, fitted.terms().get(j).name())
                        .set(COVARIANCE, covariance.get(i, j))
                        .set(ROBUST_COVARIANCE, covariance.robust(i, j)));
            }
        }
        return rows;
    }

    /** The matrix of one fit from its rows, in any order. A fit of an earlier format has none. */
    public static Covariance read(List<Term> terms, List<ResultRow> rows) {
        Map<List<String>, ResultRow> byTerms = new HashMap<>();
        for (ResultRow row : rows) {
            byTerms.put(List.of(row.text(EVENT_1), row.text(TERM_1), row.text(EVENT_2), row.text(TERM_2)), row);
            byTerms.put(List.of(row.text(EVENT_2), row.text(TERM_2), row.text(EVENT_1), row.text(TERM_1)), row);
        }
        return rows.isEmpty()
                ? Covariance.NONE
                : Covariance.of(
                        terms.size(), entries(terms, byTerms, COVARIANCE), entries(terms, byTerms, ROBUST_COVARIANCE));
    }

    private static ToDoubleBiFunction<Integer, Integer> entries(
            List<Term> terms, Map<List<String>, ResultRow> byTerms, Column<Double> column) {
        return (i, j) -> {
            Term one = terms.get(i);
            Term two = terms.get(j);
            ResultRow row = byTerms.get(Arrays.asList(event(one), one.name(), event(two), two.name()));
            return row == null ? Double.NaN : row.number(column);
        };
    }

    private static String event(Term term) {
        return Objects.requireNonNullElse(term.event(), "");
    }
}
