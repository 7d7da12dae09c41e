package dev.fairtick.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.BadInputException;
import dev.fairtick.Markets;
import dev.fairtick.book.Window;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void theSeedDecidesThePath() {
        assertThat(path(7)).isEqualTo(path(7)).isNotEqualTo(path(8));
    }

    @Test
    void withoutHiddenPriceOrSignalsMovesArePoisson() {
        Tape tape = Simulator.tapes(Markets.single(Math.log(1.5), 0, 0, 1), 10_000, 1)
                .get(0);
        assertThat((double) tape.events()).isCloseTo(30_000, within(4 * Math.sqrt(30_000)));
    }

    @Test
    void ratesThatExplodeAreRefused() {
        assertThatThrownBy(() -> Simulator.tapes(Markets.single(80, -1, 0, 1), 100, 1))
                .isInstanceOf(BadInputException.class);
    }

    /** The paper's limit theorem (section 3.1): at large scales the reference price is the efficient price. */
    @Test
    void theRescaledGapShrinksAndLongRunCovariancesAreThoseOfTheEfficientPrices() {
        int[] horizons = {100, 10_000, 1_000_000};
        int interval = 1000;
        int count = horizons[2] / interval;
        double[] largestGap = new double[horizons.length];
        double[][] reference = new double[2][count + 1];
        Simulator.run(
                Markets.REALISTIC, new Window.Span(0, horizons[2] * SECOND), 1, (stock, quote, efficientPrice) -> {
                    double mid = (quote.bid() + quote.ask()) / 2;
                    reference[stock][(int) Math.min(count, Math.ceil(quote.nanos() / 1e9 / interval))] = mid / 0.01;
                    for (int n = 0; n < horizons.length; n++) {
                        if (quote.nanos() <= horizons[n] * SECOND) {
                            largestGap[n] = Math.max(
                                    largestGap[n], Math.abs(efficientPrice - mid) / 0.01 / Math.sqrt(horizons[n]));
                        }
                    }
                });
        double[][] covariance = new double[2][2];
        for (int n = 1; n <= count; n++) {
            for (int entry = 0; entry < 4; entry++) {
                double[] first = reference[entry / 2];
                double[] second = reference[entry % 2];
                covariance[entry / 2][entry % 2] +=
                        (first[n] - first[n - 1]) * (second[n] - second[n - 1]) / horizons[2];
            }
        }

        assertThat(largestGap[1]).isLessThan(largestGap[0] / 3);
        assertThat(largestGap[2]).isLessThan(largestGap[1] / 3);
        // Four standard errors of a variance, and of a correlation, from so many intervals.
        assertThat(covariance[0][0]).isCloseTo(1.3 * 1.3, withinPercentage(400 * Math.sqrt(2.0 / count)));
        assertThat(covariance[1][1]).isCloseTo(1.4 * 1.4, withinPercentage(400 * Math.sqrt(2.0 / count)));
        assertThat(covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]))
                .isCloseTo(0.8, within(4 * 0.36 / Math.sqrt(count)));
    }

    private static List<String> path(long seed) {
        List<String> quotes = new ArrayList<>();
        Simulator.run(
                Markets.REALISTIC,
                new Window.Span(0, 60 * SECOND),
                seed,
                (stock, quote, efficientPrice) -> quotes.add(stock + " " + quote.nanos() + " " + quote.bid()));
        return quotes;
    }
}
