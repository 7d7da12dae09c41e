package dev.fairtick.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.PlainQuotes;
import dev.fairtick.Slow;
import dev.fairtick.book.BestQuoteModel;
import dev.fairtick.book.Cleaning;
import dev.fairtick.book.ModelFamily;
import dev.fairtick.book.Observation;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Window;
import dev.fairtick.book.top.Fact;
import dev.fairtick.book.top.MarketFacts;
import dev.fairtick.calibration.market.MarketScore;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Finding;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class BestQuoteFitTest {
    private static final StockDay DAY = new StockDay("A", LocalDate.EPOCH);
    private static final CalibrationOptions OPTIONS = CalibrationOptions.of(new BestQuoteModel(PlainQuotes.UNIT));

    @Test
    void aDayOfTheModelKeepsItsLikeliestFitWhichHasTheTruthWithinItsErrors() {
        Outcome.Fitted fitted = fit(PlainQuotes.observe(6000, 1));
        double[] misses = IntStream.range(0, fitted.terms().size() - 1)
                .mapToDouble(i -> {
                    Estimate estimate = fitted.fit().estimates().get(i);
                    assertThat(estimate.stdError()).isLessThan(0.1);
                    return (estimate.value() - PlainQuotes.truth(fitted.terms().get(i))) / estimate.stdError();
                })
                .toArray();

        assertThat(fitted.fit().status()).as(fitted.fit().message()).isEqualTo(Status.OK);
        assertThat(fitted.score().isSubstitute()).isFalse();
        assertThat(fitted.score().distance()).isBetween(1.0, 1.1);
        assertThat(Arrays.stream(misses)).hasSize(21).allMatch(miss -> Math.abs(miss) < 4);
        assertThat(Math.sqrt(StatUtils.sumSq(misses) / 21)).isBetween(0.4, 1.8);
    }

    /** Each change of a queue comes as a run of ten small ones, which only a steep slope can explain. */
    @Slow
    @Test
    void aDayOfBurstsGetsTheSlopeThatSimulatesBestAndSaysSo() {
        ModelFamily.Log log = OPTIONS.model().log(0);
        List<Quote> quotes = PlainQuotes.run(1200, 2);
        for (int n = 1; n < quotes.size(); n++) {
            Quote before = quotes.get(n - 1);
            Quote after = quotes.get(n);
            for (int left = before.bid() == after.bid() && before.ask() == after.ask() ? 9 : 0; left >= 0; left--) {
                log.add(Quote.of(
                        after.nanos(),
                        10L * n - left,
                        after.bid(),
                        after.ask(),
                        after.bidSize() + left * (before.bidSize() - after.bidSize()) / 10,
                        after.askSize() + left * (before.askSize() - after.askSize()) / 10));
            }
        }
        StockResult result = new StockCalibrator(OPTIONS)
                .fit(
                        DAY,
                        log.replay(
                                new Window.Span(0, 1_200_000_000_000L),
                                new Cleaning(300, 100),
                                OptionalDouble.of(0.01)))
                .result();
        MarketScore score = ((Outcome.Fitted) result.outcome()).score();
        MarketFacts real = score.of(MarketScore.Source.REAL);

        assertThat(score.isSubstitute()).isTrue();
        assertThat(score.distance())
                .isLessThan(score.of(MarketScore.Source.LIKELIEST).distanceFrom(real));
        assertThat(result.data().notes()).singleElement().asString().contains("the likeliest slope");
        assertThat(result.fit().logLikelihood()).isFinite();
    }

    @Test
    void aMarketFarFromItsDayOrUntiedIsDoubted() {
        MarketFacts real = new MarketFacts(Map.of(Fact.EVENTS, 10.0, Fact.QUEUE, 100.0, Fact.IMBALANCE_10, 1.0));
        BiFunction<Double, Double, List<String>> doubts = (queue, tie) -> {
            MarketFacts simulated =
                    new MarketFacts(Map.of(Fact.EVENTS, 10.0, Fact.QUEUE, queue, Fact.IMBALANCE_10, 9.0));
            return Finding.labels(new MarketScore(
                            simulated.distanceFrom(real),
                            tie,
                            Double.NaN,
                            Double.NaN,
                            Map.of(MarketScore.Source.REAL, real, MarketScore.Source.SIMULATED, simulated))
                    .findings());
        };

        assertThat(doubts.apply(160.0, 0.6)).isEmpty();
        assertThat(doubts.apply(55.0, 0.6)).containsExactly("far_from_day");
        assertThat(doubts.apply(100.0, 0.4)).containsExactly("untied");
    }

    private static Outcome.Fitted fit(Observation day) {
        return (Outcome.Fitted)
                new StockCalibrator(OPTIONS).fit(DAY, day).result().outcome();
    }
}
