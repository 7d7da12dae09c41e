package dev.fairtick.results.table;

import dev.fairtick.calibration.BasketMatrix;
import dev.fairtick.calibration.PairResult;
import dev.fairtick.calibration.SymbolPair;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Leg;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The table {@code correlations}: a row for each pair of a basket and day, fitted or not. */
public final class CorrelationsTable {
    static final Column<String> SYMBOL_1 = Column.text("symbol_1");
    static final Column<String> SYMBOL_2 = Column.text("symbol_2");
    private static final Column<Double> REALISED = Column.number("realised");
    private static final Column<Double> UNADJUSTED = Column.number("unadjusted");
    private static final Column<Double> ADJUSTMENT = Column.number("adjustment");

    private static final Finding ADJUSTED = Finding.unnamed("adjusted to make the matrix positive definite");
    private static final Finding ADJUSTED_FAR = new Finding(Doubt.ADJUSTED, ADJUSTED.detail());

    /** A pair that is moved by more than this many of its standard errors is suspect. */
    private static final double FAR = 2;

    private CorrelationsTable() {}

    public static ResultRow write(String basket, PairResult result) {
        return Verdict.write(new ResultRow(Table.CORRELATIONS), result.fit())
                .set(Column.BASKET, basket)
                .set(SYMBOL_1, result.pair().first())
                .set(SYMBOL_2, result.pair().second())
                .set(Column.ESTIMATE, result.estimate().value())
                .set(UNADJUSTED, result.estimate().value())
                .set(Column.STD_ERROR, result.estimate().stdError())
                .set(Column.ROBUST_STD_ERROR, result.estimate().robustStdError())
                .set(REALISED, result.realised())
                .set(Column.SECONDS_TAKEN, result.seconds());
    }

    /** Reads a result back, with the estimate that {@link #makePositiveDefinite} left. */
    public static PairResult read(ResultRow row) {
        List<Estimate> estimates =
                row.get(Column.ESTIMATE) == null ? List.of() : List.of(estimate(row, Column.ESTIMATE));
        return new PairResult(
                pair(row),
                Verdict.read(row, estimates, Double.NaN, Double.NaN),
                row.number(REALISED),
                row.number(Column.SECONDS_TAKEN));
    }

    public static SymbolPair pair(ResultRow row) {
        return new SymbolPair(row.text(SYMBOL_1), row.text(SYMBOL_2));
    }

    /** Makes a pair's row say whether one of its stocks is suspect, after that stock has been reviewed again. */
    public static void restate(ResultRow row, String symbol, boolean suspect) {
        if (row.get(UNADJUSTED) == null) {
            return;
        }
        List<Finding> findings = new ArrayList<>(ownFindings(row));
        List<Finding> ofStocks = new ArrayList<>();
        for (String member : pair(row).symbols()) {
            boolean was = findings.remove(Leg.suspect(member));
            if (member.equals(symbol) ? suspect : was) {
                ofStocks.add(Leg.suspect(member));
            }
        }
        findings.addAll(ofStocks);
        setVerdict(row, findings);
    }

    /**
     * Sets the estimates of one basket's rows to a valid matrix, and marks those that moved. It starts from the
     * unadjusted estimates, so doing it twice changes nothing.
     */
    public static void makePositiveDefinite(List<ResultRow> basket) {
        List<ResultRow> rows =
                basket.stream().filter(row -> row.get(UNADJUSTED) != null).toList();
        Map<SymbolPair, BasketMatrix.Fitted> fitted = rows.stream()
                .collect(Collectors.toMap(
                        CorrelationsTable::pair,
                        row -> new BasketMatrix.Fitted(
                                estimate(row, UNADJUSTED), !ownFindings(row).isEmpty())));
        Map<SymbolPair, Double> adjusted = BasketMatrix.positiveDefinite(fitted);
        for (ResultRow row : rows) {
            double estimate = Objects.requireNonNull(adjusted.get(pair(row)));
            double move = estimate - row.number(UNADJUSTED);
            List<Finding> findings = new ArrayList<>(ownFindings(row));
            if (move != 0) {
                boolean far = Math.abs(move)
                        > FAR * Objects.requireNonNull(fitted.get(pair(row))).error();
                findings.add(far ? ADJUSTED_FAR : ADJUSTED);
            }
            setVerdict(row.set(Column.ESTIMATE, estimate).set(ADJUSTMENT, move), findings);
        }
    }

    private static Estimate estimate(ResultRow row, Column<Double> value) {
        return new Estimate(row.number(value), row.number(Column.STD_ERROR), row.number(Column.ROBUST_STD_ERROR));
    }

    /** The findings of the pair's fit, without any about its matrix. */
    private static List<Finding> ownFindings(ResultRow row) {
        String message = row.text(Verdict.MESSAGE);
        for (Finding last : List.of(ADJUSTED, ADJUSTED_FAR)) {
            if (message.endsWith(last.message())) {
                message = message.substring(
                        0, Math.max(0, message.length() - last.message().length() - "; ".length()));
            }
        }
        return Finding.split(message);
    }

    private static void setVerdict(ResultRow row, List<Finding> findings) {
        Verdict.write(row, findings.stream().allMatch(ADJUSTED::equals) ? Status.OK : Status.SUSPECT, findings);
    }
}
