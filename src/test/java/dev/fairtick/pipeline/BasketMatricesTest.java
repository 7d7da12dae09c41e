package dev.fairtick.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.model.Correlations;
import dev.fairtick.results.ResultRow;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BasketMatricesTest {
    @Test
    void pairsThatContradictEachOtherBecomeAPositiveDefiniteMatrixAndSaySoOnce() {
        List<ResultRow> once = BasketMatrices.positiveDefinite(
                List.of(pair("A", "B", 0.9), pair("A", "C", 0.9), pair("B", "C", -0.5), pair("C", "FLAT", Double.NaN)));
        List<ResultRow> rows = BasketMatrices.positiveDefinite(once);

        assertThat(new Correlations(3, (i, j) -> rows.get(i + j - 1).number("estimate")).isPositiveDefinite())
                .isTrue();
        assertThat(rows).extracting(row -> row.get("unadjusted")).containsExactly(0.9, 0.9, -0.5, null);
        assertThat(rows.get(0).number("estimate"))
                .isBetween(0.5, 0.89)
                .isEqualTo(once.get(0).number("estimate"));
        assertThat(rows.get(0).text("message")).isEqualTo("adjusted to make the matrix positive definite");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, Double.NaN})
    void pairsThatAgreeAreLeftAloneEvenIfOneIsMissing(double third) {
        List<ResultRow> rows = BasketMatrices.positiveDefinite(
                List.of(pair("A", "B", 0.8), pair("A", "C", 0.8), pair("B", "C", third)));

        assertThat(rows).extracting(row -> row.number("estimate")).containsExactly(0.8, 0.8, third);
        assertThat(rows).extracting(row -> row.get("message")).containsOnlyNulls();
    }

    private static ResultRow pair(String first, String second, double correlation) {
        return new ResultRow()
                .with("basket", "b")
                .with("symbol_1", first)
                .with("symbol_2", second)
                .with("unadjusted", correlation);
    }
}
