package dev.fairtick.results.table;

import dev.fairtick.calibration.BasketMatrix;
import dev.fairtick.calibration.PairResult;
import dev.fairtick.calibration.SymbolPair;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.model.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The table {@code correlations}: a row for each pair of a basket and day, fitted or not. */
public final class CorrelationsTable {
    private static final Column<String> SYMBOL_1 = Column.text("symbol_1");
    private static final Column<String> SYMBOL_2 = Column.text("symbol_2");
    private static final Column<Double> REALISED = Column.number("realised");
    private static final Column<Double> UNADJUSTED = Column.number("unadjusted");

    private static final Finding ADJUSTED = Finding.unnamed("adjusted to make the matrix positive definite");

    static final List<Column<?>> COLUMNS = List.of(
            Column.BASKET,
            SYMBOL_1,
            SYMBOL_2,
            Column.ESTIMATE,
            Column.STD_ERROR,
            REALISED,
            Verdict.STATUS,
            Verdict.MESSAGE,
            UNADJUSTED,
            Column.SECONDS_TAKEN,
            Column.RUN_ID,
            Verdict.REASONS);

    private CorrelationsTable() {}

    public static ResultRow write(String basket, PairResult result) {
        return Verdict.write(new ResultRow(Table.CORRELATIONS), result.fit())
                .set(Column.BASKET, basket)
                .set(SYMBOL_1, result.pair().first())
                .set(SYMBOL_2, result.pair().second())
                .set(Column.ESTIMATE, result.estimate().value())
                .set(UNADJUSTED, result.estimate().value())
                .set(Column.STD_ERROR, result.estimate().stdError())
                .set(REALISED, result.realised())
                .set(Column.SECONDS_TAKEN, result.seconds());
    }

    /** Reads a result back, with the estimate that {@link #makePositiveDefinite} left. */
    public static PairResult read(ResultRow row) {
        List<Estimate> estimates = row.get(Column.ESTIMATE) == null
                ? List.of()
                : List.of(new Estimate(row.number(Column.ESTIMATE), row.number(Column.STD_ERROR)));
        return new PairResult(
                pair(row),
                Verdict.read(row, estimates, Double.NaN, Double.NaN),
                row.number(REALISED),
                row.number(Column.SECONDS_TAKEN));
    }

    public static SymbolPair pair(ResultRow row) {
        return new SymbolPair(row.text(SYMBOL_1), row.text(SYMBOL_2));
    }

    /**
     * Sets the estimates of one basket's rows to a valid matrix, and notes those that moved. It starts from the
     * unadjusted estimates, so doing it twice changes nothing.
     */
    public static void makePositiveDefinite(List<ResultRow> basket) {
        List<ResultRow> fitted =
                basket.stream().filter(row -> row.get(UNADJUSTED) != null).toList();
        Map<SymbolPair, Double> adjusted = BasketMatrix.positiveDefinite(
                fitted.stream().collect(Collectors.toMap(CorrelationsTable::pair, row -> row.number(UNADJUSTED))));
        for (ResultRow row : fitted) {
            double estimate = Objects.requireNonNull(adjusted.get(pair(row)));
            String before = row.text(Verdict.MESSAGE).replaceFirst("(; )?" + ADJUSTED.message() + "$", "");
            List<Finding> findings = new ArrayList<>(Finding.split(before));
            if (Double.compare(estimate, row.number(UNADJUSTED)) != 0) {
                findings.add(ADJUSTED);
            }
            row.set(Column.ESTIMATE, estimate).setUnlessEmpty(Verdict.MESSAGE, Finding.join(findings));
        }
    }
}
