package dev.fairtick.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.Markets;
import dev.fairtick.model.Finding;
import dev.fairtick.model.Model;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitChecksTest {
    /** The slope is -1 and the realised volatility 1. */
    @ParameterizedTest
    @CsvSource({
        "0.1, 0.2, 2, 0.2, 0.4, ''",
        "0.9, 0.9, 2, 1.8, 1.8, on_ridge",
        "0.9, 0.9, 2, 0.2, 0.2, ill_determined",
        "0.1, 0.1, 2, 1.8, 1.8, ill_determined",
        "0.9, 0.9, 0.5, 0.4, 0.4, ill_determined",
        "0.1, 0.1, 9, 0.2, 0.2, on_ridge volatility_gap",
        "0.1, 1.2, 2, 0.2, 0.2, ill_determined",
        "0.1, 0.1, 2, 0.2, 2.0, ill_determined",
        "0.1, NaN, 2, 0.2, NaN, ''",
        "0.1, 0.1, 0.2, 0, 0, ''"
    })
    void eachWayOfBeingVagueIsNamed(
            double slopeError, double slopeRobust, double volatility, double error, double robust, String reasons) {
        List<Estimate> own = List.of(
                new Estimate(-2, 0.1),
                new Estimate(-1, slopeError, slopeRobust),
                new Estimate(-3, 0.1),
                new Estimate(volatility, error, robust));

        assertThat(String.join(" ", Finding.labels(FitChecks.ofStock(Markets.IMBALANCE.describe(), own, 1))))
                .isEqualTo(reasons);
    }

    /** The slope of limit orders is 1 and well known. So many of the three others are 0, with these errors. */
    @ParameterizedTest
    @CsvSource({"3, 0.1, 0.2, false", "3, 0.6, 0.6, true", "3, 0.1, 1.5, true", "1, 5, 5, false"})
    void slopesOfFreeSignAreSetAgainstTheSteepest(int count, double error, double robust, boolean vague) {
        Model model = Markets.MODEL_1.model().describe();
        List<String> others = List.of("market", "cancel", "modify").subList(0, count);
        List<Estimate> own = model.terms().stream()
                .map(term -> term.name().equals("efficient") && others.contains(term.event())
                        ? new Estimate(0, error, robust)
                        : new Estimate(1, 0.1, 0.1))
                .toList();

        assertThat(Finding.join(FitChecks.ofStock(model, own, 1)))
                .isEqualTo(vague ? "the data barely determine efficient [ill_determined]" : "");
    }
}
