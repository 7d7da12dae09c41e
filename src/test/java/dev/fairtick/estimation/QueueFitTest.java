package dev.fairtick.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.Markets;
import dev.fairtick.book.Observation;
import dev.fairtick.book.QueueModel;
import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.likelihood.SeriesLikelihood;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Tape;
import dev.fairtick.model.Term;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QueueFitTest {
    @Test
    void modelOneIsRecoveredAndTheSeriesAgreesWithTheLattice() {
        Basket basket =
                Markets.MODEL_1.model().basket(Markets.books(0, Markets.MODEL_1).observe(10_000, 1));

        Fit fit = assertRecovered(Markets.MODEL_1, basket, 13);

        assertThat(new SeriesLikelihood(basket, 10, 0.005, Budget.unlimited())
                        .value(fit.values())
                        .orElseThrow())
                .isCloseTo(
                        LatticeLikelihood.of(
                                        basket.model(),
                                        basket.tapes().get(0),
                                        fit.values(),
                                        4,
                                        KernelChoice.VECTOR,
                                        Budget.unlimited())
                                .value(fit.values()),
                        within(0.5));
    }

    @Test
    void threePilesAreRecoveredWithoutTheEventsThatNeverCame() {
        BookStock stock = Markets.threePiles("A", 2, 2);

        assertRecovered(stock, stock.model().basket(Markets.books(0, stock).observe(8000, 2)), 6 * 4 + 1);
    }

    @Test
    void twoStocksWithDifferentEventsGiveTheirCorrelation() {
        BookStock.Sizes sizes = Markets.unitOrders(Law.geometric(2), 0.3);
        BookStock first = Markets.book(
                "A",
                1,
                0.7,
                sizes,
                Map.of(
                        "limit",
                        List.of(0.5, 0.3, -0.3, 0.1),
                        "cancel",
                        List.of(-0.3, -0.3, 0.2, 0.0),
                        "market",
                        List.of(-1.5, -0.4, 0.0, 0.0)));
        BookStock second = Markets.book(
                "B",
                1,
                0.5,
                sizes,
                Map.of("limit", List.of(0.3, 0.4, -0.2, 0.0), "cancel", List.of(0.0, -0.2, 0.2, -0.1)));
        List<Observation> days = Markets.books(0.6, first, second).observe(4000, 3);
        List<Leg> legs = new ArrayList<>();
        for (BookStock stock : List.of(first, second)) {
            Basket own = stock.model().basket(List.of(days.get(legs.size())));
            Tape tape = own.tapes().get(0);
            legs.add(Leg.of(
                    stock.symbol(),
                    own.model(),
                    tape,
                    assertRecovered(stock, own, stock.coefficients().size()),
                    new Realised(tape),
                    KernelChoice.VECTOR));
        }

        Estimate correlation =
                PairFitter.fit(legs.get(0), legs.get(1)).estimates().get(0);

        assertThat(correlation.stdError()).isLessThan(0.05);
        assertThat(correlation.value()).isCloseTo(0.6, within(4 * correlation.stdError()));
    }

    @ParameterizedTest
    @EnumSource(names = {"LOG", "BUCKETS"})
    void otherShapesAreRecoveredWithASideOfTheirOwn(QueueModel.Shape shape) {
        QueueModel model = new QueueModel(1, shape, List.of(1.0, 2.0, 500.0), false, 2);
        String queue = shape == QueueModel.Shape.LOG ? "own_queue_log" : "own_queue_over_2";
        Map<Term, Double> coefficients = new HashMap<>(Map.of(BookStock.VOLATILITY, 0.5));
        Map.of(
                        "bid_limit",
                        List.of(0.3, 0.2, -0.5),
                        "ask_limit",
                        List.of(0.0, -0.3, -0.2),
                        "bid_cancel",
                        List.of(0.0, -0.2, 0.6),
                        "ask_cancel",
                        List.of(-0.2, 0.1, 0.4))
                .forEach((event, values) -> IntStream.range(0, 3)
                        .forEach(i -> coefficients.put(
                                new Term(
                                        event,
                                        List.of("intercept", "efficient", queue).get(i),
                                        0),
                                values.get(i))));
        BookStock stock = new BookStock("A", 0.01, 100, model, coefficients, Markets.unitOrders(Law.geometric(3), 0));
        Basket basket = model.basket(Markets.books(0, stock).observe(6000, 4));

        assertRecovered(stock, basket, shape == QueueModel.Shape.LOG ? 17 : 25);
        assertThat(QueueModel.of(1, basket.model().terms(), 2).describe().terms())
                .containsAll(basket.model().terms());
    }

    private static Fit assertRecovered(BookStock stock, Basket basket, int terms) {
        Tape tape = basket.tapes().get(0);
        Fit fit = StockFitter.fit(basket.model(), tape, new Realised(tape), Markets.OPTIONS);
        assertThat(fit.status()).as(fit.message()).isEqualTo(Status.OK);
        assertThat(fit.estimates()).hasSize(terms);
        double steepest = stock.coefficients().entrySet().stream()
                .filter(entry -> entry.getKey().name().equals("efficient"))
                .mapToDouble(entry -> Math.abs(entry.getValue()))
                .max()
                .orElseThrow();
        double squares = 0;
        for (int i = 0; i < terms; i++) {
            Term term = basket.model().terms().get(i);
            Estimate estimate = fit.estimates().get(i);
            double truth = stock.coefficients().getOrDefault(term, 0.0);
            // An error must be small enough to say something: of a slope's size, the volatility's, or a log-rate's.
            double scale = term.name().equals("efficient") ? steepest : term.event() == null ? truth : 1;
            assertThat(estimate.stdError()).as("the error of %s", term).isLessThan(0.4 * scale);
            assertThat(estimate.value()).as("%s", term).isCloseTo(truth, within(4 * estimate.stdError()));
            squares += Math.pow((estimate.value() - truth) / estimate.stdError(), 2);
        }
        assertThat(Math.sqrt(squares / terms)).as("misses over errors").isBetween(0.4, 1.8);
        return fit;
    }
}
