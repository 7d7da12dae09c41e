package dev.fairtick.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.Markets;
import dev.fairtick.Slow;
import dev.fairtick.book.Cleaning;
import dev.fairtick.book.Quote;
import dev.fairtick.book.QuoteLog;
import dev.fairtick.book.Window;
import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.ForwardFilter;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import dev.fairtick.simulation.Market;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The filtered price, residuals and robust errors, on days whose truth is known. */
class TrustTest {
    private static final Market MARKET = Markets.single(-2.5, -0.8, -3, 1.3);
    private static final Model MODEL = Markets.IMBALANCE.describe();
    private static final double[] TRUTH = Markets.truth(MARKET);
    private static final int SECONDS = 9000;
    private static final Window.Span SPAN = new Window.Span(0, SECONDS * 1_000_000_000L);
    private static final List<Quote> QUOTES = new ArrayList<>();

    /** The efficient price in ticks, at the quotes that did not move the price, whose times tell nothing of it. */
    private static final TreeMap<Double, Double> HIDDEN = new TreeMap<>();

    @BeforeAll
    static void simulate() {
        new Market(MARKET.model(), MARKET.stocks(), MARKET.correlations(), 20)
                .run(SPAN, 7, (stock, quote, efficientPrice) -> {
                    if (QUOTES.isEmpty() || QUOTES.get(QUOTES.size() - 1).bid() == quote.bid()) {
                        HIDDEN.put(quote.nanos() / 1e9, efficientPrice / 0.01);
                    }
                    QUOTES.add(quote);
                });
    }

    @Test
    void theFilterBeatsTheMidTheSmootherBeatsBothAndTheirBandsCover() {
        Tape tape = tape(QUOTES);
        ForwardFilter filter = new ForwardFilter(MODEL, tape, TRUTH, 0.02, KernelChoice.VECTOR);
        LatticeLikelihood lattice =
                LatticeLikelihood.of(MODEL, tape, TRUTH, 2, KernelChoice.VECTOR, Budget.unlimited());
        List<PricePoint> filtered = filter.points().stream()
                .filter(point -> HIDDEN.ceilingKey(point.time()) - point.time() < 0.005)
                .toList();
        List<PricePoint> smoothed = lattice.smoothed(TRUTH, filtered);

        assertThat(meanSquare(filtered, PricePoint::mean)).isLessThan(meanSquare(filtered, PricePoint::reference));
        assertThat(meanSquare(smoothed, PricePoint::mean)).isLessThan(meanSquare(filtered, PricePoint::mean));
        for (List<PricePoint> points : List.of(filtered, smoothed)) {
            assertThat(points.stream()
                            .mapToDouble(point -> Math.abs(point.mean() - truthAt(point)) < 1.96 * point.sd() ? 1 : 0)
                            .average()
                            .orElseThrow())
                    .isBetween(0.93, 0.97);
        }
        assertThat(filter.logLikelihood()).isCloseTo(lattice.remesh(TRUTH, 4).value(TRUTH), within(3.0));
        assertThat(Arrays.stream(lattice.valuesByBlock(TRUTH, 7)).sum()).isCloseTo(lattice.value(TRUTH), within(1e-6));
    }

    @Test
    void laterQuotesChangeNoEarlierFilteredValue() {
        long cut = 1000 * 1_000_000_000L;
        List<Quote> changed = QUOTES.stream()
                .filter(quote -> quote.nanos() < 2 * cut)
                .map(quote -> quote.nanos() <= cut
                        ? quote
                        : Quote.of(
                                quote.nanos(),
                                quote.seq(),
                                quote.bid() + 0.05,
                                quote.ask() + 0.05,
                                quote.askSize(),
                                quote.bidSize()))
                .toList();

        List<PricePoint> before = new ForwardFilter(MODEL, tape(QUOTES), TRUTH, 1, KernelChoice.VECTOR).points();
        List<PricePoint> after = new ForwardFilter(MODEL, tape(changed), TRUTH, 1, KernelChoice.VECTOR).points();

        assertThat(after.subList(0, 1001)).isEqualTo(before.subList(0, 1001));
        assertThat(after.get(1001)).isNotEqualTo(before.get(1001));
    }

    @Slow
    @Test
    void residualsAndErrorsAgreeWithTheModelUntilClusteringIsAdded() {
        Tape tape = tape(QUOTES);
        Tape clustered = warped(240);
        Tape drifting = warped(3000);

        Fit fit = StockFitter.fit(MODEL, tape, new Realised(tape), Markets.OPTIONS);
        Fit misfit = StockFitter.fit(MODEL, clustered, new Realised(clustered), Markets.OPTIONS);

        assertThat(residuals(tape, fit).pValue()).isGreaterThan(0.01);
        assertThat(residuals(clustered, misfit).pValue()).isLessThan(1e-4);
        assertThat(residuals(clustered, misfit).autocorrelation()).isGreaterThan(0.05);
        assertThat(fit.estimates())
                .allSatisfy(estimate -> assertThat(estimate.robustStdError() / estimate.stdError())
                        .isBetween(0.65, 1.35));
        Estimate intercept = StockFitter.fit(MODEL, drifting, new Realised(drifting), Markets.OPTIONS)
                .estimates()
                .get(0);
        assertThat(intercept.robustStdError())
                .as("with a pace that differs between blocks")
                .isGreaterThan(1.35 * intercept.stdError());
    }

    @Test
    void theConstantBaselineIsThePoissonLikelihoodInClosedForm() {
        Tape tape = tape(QUOTES);
        double constant = Baseline.logLikelihood(MODEL, tape, Baseline.CONSTANT.fit(MODEL, tape));

        assertThat(constant).isCloseTo(tape.events() * (Math.log(tape.events() / (2.0 * SECONDS)) - 1), within(1e-6));
        assertThat(Baseline.logLikelihood(MODEL, tape, Baseline.SIGNALS.fit(MODEL, tape)))
                .isGreaterThan(constant + 1000);
    }

    @Test
    void aDayOnTheRidgeIsSuspectByName() {
        Tape tape = Markets.simulate(Markets.single(-1, -0.0003, -1, 300), 1500, 1)
                .tapes()
                .get(0);

        Fit fit = StockFitter.fit(MODEL, tape, new Realised(tape), Markets.OPTIONS);

        assertThat(fit.has(Doubt.ON_RIDGE)).as(fit.message()).isTrue();
    }

    /** The day with its events three times as dense in the first part of each period as in the rest. */
    private static Tape warped(double seconds) {
        double period = seconds * 1e9;
        return tape(QUOTES.stream()
                .map(quote -> {
                    double phase = quote.nanos() % period / period;
                    long nanos = Math.round(
                            quote.nanos() + period * ((phase < 0.5 ? phase / 2 : 1.5 * phase - 0.5) - phase));
                    return Quote.of(nanos, quote.seq(), quote.bid(), quote.ask(), quote.bidSize(), quote.askSize());
                })
                .toList());
    }

    private static Residuals residuals(Tape tape, Fit fit) {
        return new Residuals(new ForwardFilter(MODEL, tape, fit.values(), Double.POSITIVE_INFINITY, KernelChoice.VECTOR)
                .residuals());
    }

    private static double meanSquare(List<PricePoint> points, ToDoubleFunction<PricePoint> guess) {
        return points.stream()
                .mapToDouble(point -> Math.pow(guess.applyAsDouble(point) - truthAt(point), 2))
                .average()
                .orElseThrow();
    }

    private static double truthAt(PricePoint point) {
        return HIDDEN.ceilingEntry(point.time()).getValue();
    }

    private static Tape tape(List<Quote> quotes) {
        QuoteLog log = new QuoteLog(Markets.IMBALANCE, 0);
        quotes.forEach(log::add);
        return log.replay(SPAN, new Cleaning(300, 2000), OptionalDouble.of(0.01))
                .tape();
    }
}
