package dev.fairtick.results.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.calibration.PairResult;
import dev.fairtick.calibration.SymbolPair;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Correlations;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrelationsTableTest {
    @Test
    void pairsThatContradictEachOtherBecomeAPositiveDefiniteMatrixAndSaySoOnce() {
        List<ResultRow> rows =
                List.of(pair("A", "B", 0.9), pair("A", "C", 0.9), pair("B", "C", -0.5), pair("C", "FLAT", Double.NaN));
        CorrelationsTable.makePositiveDefinite(rows);
        double once = rows.get(0).number(Column.ESTIMATE);
        CorrelationsTable.makePositiveDefinite(rows);

        assertThat(new Correlations(3, (i, j) -> rows.get(i + j - 1).number(Column.ESTIMATE)).isPositiveDefinite())
                .isTrue();
        assertThat(rows).extracting(row -> row.byName().get("unadjusted")).containsExactly(0.9, 0.9, -0.5, null);
        assertThat(rows.get(0).number(Column.ESTIMATE)).isBetween(0.5, 0.89).isEqualTo(once);
        assertThat(rows.get(0).text(Verdict.MESSAGE))
                .isEqualTo("adjusted to make the matrix positive definite [adjusted]");
        assertThat(rows.get(0).text(Verdict.STATUS)).isEqualTo("suspect");
        assertThat(rows.get(0).byName()).containsEntry("adjustment", once - 0.9);
    }

    @Test
    void aMoveWithinTheErrorsIsMarkedAndLeavesAPairOk() {
        List<ResultRow> rows = List.of(pair("A", "B", 0.9), pair("A", "C", 0.9), pair("B", "C", 0.61));
        CorrelationsTable.makePositiveDefinite(rows);

        assertThat(rows).allSatisfy(row -> {
            assertThat(row.text(Verdict.STATUS)).isEqualTo("ok");
            assertThat(row.text(Verdict.MESSAGE)).isEqualTo("adjusted to make the matrix positive definite");
        });
    }

    @Test
    void thePairOfAStockThatTurnsSuspectTakesTheWholeMoveAndGivesItBack() {
        List<ResultRow> rows = List.of(pair("A", "B", 0.9), pair("A", "C", 0.9), pair("B", "C", 0.61));
        CorrelationsTable.makePositiveDefinite(rows);
        List<Map<String, Object>> before = rows.stream().map(ResultRow::byName).toList();

        CorrelationsTable.restate(rows.get(2), "C", true);
        CorrelationsTable.makePositiveDefinite(rows);

        assertThat(rows.get(0).byName()).containsEntry("adjustment", 0.0).doesNotContainKey("message");
        assertThat(rows.get(2).text(Verdict.REASONS)).isEqualTo("suspect_stock");
        CorrelationsTable.restate(rows.get(2), "C", false);
        CorrelationsTable.makePositiveDefinite(rows);
        assertThat(rows.stream().map(ResultRow::byName)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, Double.NaN})
    void pairsThatAgreeAreLeftAloneEvenIfOneIsMissing(double third) {
        List<ResultRow> rows = List.of(pair("A", "B", 0.8), pair("A", "C", 0.8), pair("B", "C", third));
        CorrelationsTable.makePositiveDefinite(rows);

        assertThat(rows).extracting(row -> row.number(Column.ESTIMATE)).containsExactly(0.8, 0.8, third);
        assertThat(rows).extracting(row -> row.get(Verdict.MESSAGE)).containsOnlyNulls();
    }

    @Test
    void aColumnOfAnotherTableIsAnErrorAndNotNull() {
        assertThatThrownBy(() -> pair("A", "B", 0.5).get(Column.SYMBOL))
                .hasMessage("results.sql gives correlations no column symbol STRING");
    }

    private static ResultRow pair(String first, String second, double correlation) {
        Fit fit = new Fit(Status.OK, List.of(new Estimate(correlation, 0.01)), Double.NaN, Double.NaN, List.of());
        return CorrelationsTable.write("b", new PairResult(new SymbolPair(first, second), fit, Double.NaN, 0));
    }
}
