package dev.fairtick.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.model.Correlations;
import dev.fairtick.store.ResultRow;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class DayRowsTest {
    @Test
    void pairsThatContradictEachOtherBecomeAPositiveDefiniteMatrix() {
        List<ResultRow> rows = stored(pair("A", "B", 0.9), pair("A", "C", 0.9), pair("B", "C", -0.5));

        assertThat(new Correlations(3, (i, j) -> rows.get(i + j - 1).number("estimate")).isPositiveDefinite())
                .isTrue();
        assertThat(rows).extracting(row -> row.number("unadjusted")).containsExactly(0.9, 0.9, -0.5);
        assertThat(rows.get(0).number("estimate")).isBetween(0.5, 0.9);
    }

    @Test
    void pairsThatAgreeAreLeftAloneAndAMissingOneStaysNull() {
        assertThat(stored(pair("A", "B", 0.5), pair("A", "C", 0.4), pair("B", "C", Double.NaN)))
                .extracting(row -> row.get("estimate"))
                .containsExactly(0.5, 0.4, null);
    }

    private static List<ResultRow> stored(ResultRow... pairs) {
        DayRows nothing = new DayRows(LocalDate.EPOCH, List.of(), List.of(), List.of());
        return nothing.updatedBy(new DayRows(LocalDate.EPOCH, List.of(), List.of(), List.of(pairs)))
                .correlations();
    }

    private static ResultRow pair(String first, String second, double correlation) {
        return new ResultRow()
                .with("basket", "b")
                .with("symbol_1", first)
                .with("symbol_2", second)
                .with("unadjusted", correlation);
    }
}
