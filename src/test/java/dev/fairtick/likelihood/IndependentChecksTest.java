package dev.fairtick.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.Markets;
import dev.fairtick.Slow;
import dev.fairtick.book.Signal;
import dev.fairtick.book.SignalModel;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Correlations;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import dev.fairtick.simulation.Market;
import dev.fairtick.simulation.Simulator;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The engines against methods that share none of their approximations. */
class IndependentChecksTest {
    private static final int PARTICLES = 20_000;
    private static final int RUNS = 8;

    @Slow
    @Test
    void theLatticeMatchesAParticleFilterOnBurstsBreaksAndUnequalSlopes() {
        assertMatchesParticles(Tapes.BOOK_LIKE, Tapes.random(Tapes.BOOK_LIKE, 1, 20), Tapes.BOOK_LIKE_PARAMETERS);
    }

    @Test
    void theLatticeMatchesAParticleFilterOnARealisticStock() {
        Market market = Markets.single(-2.5, -0.8, -3, 1.3);
        assertMatchesParticles(
                market.model().describe(), Simulator.tapes(market, 30, 1).get(0), Markets.truth(market));
    }

    @Slow
    @Test
    void theCouplingMatchesATwoDimensionalGrid() {
        Basket basket = Markets.simulate(Markets.REALISTIC, 300, 1);
        double[] at = Markets.truth(Markets.REALISTIC);
        double[] correlations = {0, 0.7, 0.8, 0.9};
        double[] grid = new double[correlations.length];
        double[] joint = new double[correlations.length];
        for (int n = 0; n < correlations.length; n++) {
            at[basket.pair(0, 1)] = correlations[n];
            grid[n] = new BruteForce(basket, at, 4, 14).value();
            joint[n] = Engines.LATTICE.value(basket, at);
        }

        assertThat(grid[2] - grid[0]).as("the gain from the correlation").isGreaterThan(10);
        assertThat(joint[0]).as("without correlation").isCloseTo(grid[0], within(0.2));
        assertThat(joint[2]).as("at the true correlation").isCloseTo(grid[2], within(1.0));
        // A fitted correlation has a standard error of about 0.06 on so short a path.
        assertThat(peak(joint)).isCloseTo(peak(grid), within(0.02));
    }

    @Test
    void theSeriesMatchesAGridWhenLogRatesAreCubicInTheGap() {
        Market market = new Market(
                Markets.IMBALANCE,
                List.of(Markets.stock("A", 0, -0.1, -1, 0.5), Markets.stock("B", 0, -0.1, -1, 0.5)),
                Correlations.uniform(2, 0.5),
                1);
        Basket basket =
                new Basket(new SignalModel(List.of(Signal.IMBALANCE), 3).describe(), Simulator.tapes(market, 100, 1));
        double[] own = {0, -0.1, 0.008, -0.0003, -1, 0.5};
        double[] at = basket.join(List.of(own, own), market.correlations());
        double[] linear = {0, -0.1, 0, 0, -1, 0.5};
        double grid = new BruteForce(basket, at, 4, 16).value();

        assertThat(new SeriesLikelihood(basket, 8, 0.002, Budget.unlimited())
                        .value(at)
                        .orElseThrow())
                .isCloseTo(grid, within(0.03));
        assertThat(Engines.SERIES.value(basket, basket.join(List.of(linear, linear), market.correlations())))
                .as("without the higher powers")
                .isNotCloseTo(grid, within(0.1));
    }

    @Test
    void theSeriesHandlesThreeStocksAndBreaksAsTheJointValueDoes() {
        Basket basket = new Basket(
                Tapes.BOOK_LIKE,
                IntStream.range(0, 3)
                        .mapToObj(seed -> Tapes.random(Tapes.BOOK_LIKE, seed, 60))
                        .toList());
        double[] gentle = {-1.2, -0.07, 0.5, -1.5, 0.03, -0.015, 0.6};
        double[] at = basket.join(Collections.nCopies(3, gentle), new Correlations(3, (i, j) -> 0.9 - 0.3 * (i + j)));

        assertThat(Engines.SERIES.value(basket, at)).isCloseTo(Engines.LATTICE.value(basket, at), within(0.02));
    }

    @Test
    void aDivergentSeriesGivesNoNumber() {
        Market market = Markets.single(-6.5, -2.8, -8.6, 0.64);
        assertThat(new SeriesLikelihood(Markets.simulate(market, 600, 1), 10, 0.01, Budget.unlimited())
                        .value(Markets.truth(market)))
                .isEmpty();
    }

    /** The top of the parabola through the values at the correlations 0.7, 0.8 and 0.9. */
    private static double peak(double[] values) {
        return 0.8 + 0.05 * (values[3] - values[1]) / (2 * values[2] - values[1] - values[3]);
    }

    private static void assertMatchesParticles(Model model, Tape tape, double[] parameters) {
        double[] runs = IntStream.range(0, RUNS)
                .mapToDouble(seed -> particles(model, tape, parameters, new SplittableRandom(seed)))
                .toArray();
        double mean = Arrays.stream(runs).average().orElseThrow();
        double error = Math.sqrt(
                Arrays.stream(runs).map(run -> (run - mean) * (run - mean)).sum() / (RUNS - 1) / RUNS);

        assertThat(error).isLessThan(0.05);
        assertThat(LatticeLikelihood.of(model, tape, parameters, 5, KernelChoice.VECTOR, Budget.unlimited())
                        .value(parameters))
                .isCloseTo(mean, within(4 * error + 0.01));
    }

    /** A bootstrap filter with trapezoid steps of at most 0.03 s, which resamples after every row. */
    private static double particles(Model model, Tape tape, double[] parameters, SplittableRandom random) {
        double value = 0;
        double[] slopes = model.slopes(parameters);
        for (Tape.Spell spell : tape.spells()) {
            double[] prices = new double[PARTICLES];
            for (int row = spell.firstRow(); row <= spell.lastRow(); row++) {
                double seconds = tape.end(row) - (row == spell.firstRow() ? spell.start() : tape.end(row - 1));
                int steps = (int) Math.ceil(seconds / 0.03);
                double[] levels = new double[slopes.length];
                for (int k = 0; k < levels.length; k++) {
                    levels[k] = Tapes.logRate(model.events().get(k), parameters, tape, row, -tape.price(row));
                }
                double[] cumulative = new double[PARTICLES];
                for (int n = 0; n < PARTICLES; n++) {
                    double logWeight = 0;
                    for (int step = 0; step <= steps && steps > 0; step++) {
                        prices[n] += step == 0
                                ? 0
                                : parameters[model.volatility()] * Math.sqrt(seconds / steps) * random.nextGaussian();
                        for (int k = 0; k < levels.length; k++) {
                            logWeight -= (step % steps == 0 ? 0.5 : 1)
                                    * seconds
                                    / steps
                                    * Math.exp(levels[k] + slopes[k] * prices[n]);
                        }
                    }
                    int type = tape.event(row);
                    logWeight += type == Tape.NO_EVENT ? 0 : levels[type] + slopes[type] * prices[n];
                    cumulative[n] = Math.exp(logWeight) + (n == 0 ? 0 : cumulative[n - 1]);
                }
                value += Math.log(cumulative[PARTICLES - 1] / PARTICLES);
                prices = resample(prices, cumulative, random.nextDouble());
            }
        }
        return value;
    }

    private static double[] resample(double[] prices, double[] cumulative, double offset) {
        double[] drawn = new double[PARTICLES];
        int at = 0;
        for (int n = 0; n < PARTICLES; n++) {
            while (at < PARTICLES - 1 && cumulative[at] < (n + offset) / PARTICLES * cumulative[PARTICLES - 1]) {
                at++;
            }
            drawn[n] = prices[at];
        }
        return drawn;
    }
}
