package dev.fairtick.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.BadInputException;
import dev.fairtick.Markets;
import dev.fairtick.book.Piles;
import dev.fairtick.book.QueueModel;
import dev.fairtick.book.Side;
import dev.fairtick.estimation.Residuals;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BookMarketTest {
    private static final Map<String, List<Double>> RATES = Map.of(
            "limit_1",
            List.of(0.5, 0.3, -0.1, 0.05),
            "limit_2",
            List.of(0.2, 0.1, -0.2, 0.0),
            "inside",
            List.of(0.5, 0.4, 0.02),
            "cancel_1",
            List.of(0.0, -0.3, 0.1, -0.05),
            "cancel_2",
            List.of(-0.5, -0.1, 0.2, 0.0),
            "market_1",
            List.of(-1.0, -0.5, 0.0, 0.0),
            "market_2",
            List.of(-0.5, -0.4, 0.0, 0.0),
            "modify_1",
            List.of(-1.0, -0.1, 0.1, 0.0),
            "modify_2",
            List.of(-1.0, 0.0, 0.0, 0.1));

    private static final BookStock EVERY_KIND = Markets.book(
            "A",
            2,
            0.7,
            new BookStock.Sizes(
                    Law.constant(3),
                    Law.geometric(2),
                    Map.of("limit_1", Law.empirical(Map.of(1L, 3.0, 4L, 1.0)), "cancel_1", Law.geometric(2)),
                    Map.of(),
                    0.4,
                    Long.MAX_VALUE),
            RATES);

    private final List<QueueModel.Channel> channels = EVERY_KIND.model().channels().stream()
            .filter(channel -> RATES.containsKey(EVERY_KIND.model().event(channel)))
            .toList();
    private final double[] hazards = new double[channels.size()];
    private final double[] rates = new double[channels.size()];
    private double time;
    private BookPath path;

    /** The rates are written out here from their definition, and share nothing with the simulator's tables. */
    @Test
    void eachKindOfEventPassesATimeRescalingTestAgainstItsTrueRate() {
        BookMarket market = Markets.books(0, EVERY_KIND);
        List<DoubleStream.Builder> residuals =
                channels.stream().map(channel -> DoubleStream.builder()).toList();
        path = new BookPath(market, 5, stock -> (at, channel, price, shares, from) -> {
            int c = channels.indexOf(channel);
            assertThat(rates[c]).as("the rate of an event that came").isPositive();
            reach(at);
            residuals.get(c).add(hazards[c]);
            hazards[c] = 0;
        });
        reach(0);
        double seconds = market.step();
        for (int step = 0; step * seconds < 20_000; step++) {
            path.advanceTo((step + 0.5) * seconds);
            reach((step + 0.5) * seconds);
        }

        for (int c = 0; c < channels.size(); c++) {
            double[] sample = residuals.get(c).build().toArray();
            assertThat(sample).as("%s", channels.get(c)).hasSizeGreaterThan(500);
            assertThat(new Residuals(sample).pValue()).as("%s", channels.get(c)).isGreaterThan(0.01 / channels.size());
        }
    }

    @Test
    void aSeedGivesItsEfficientPricesWhateverIsTradedAndTheirCorrelationIsTheOneAskedFor() {
        BookMarket market = Markets.books(0.6, Markets.threePiles("A", 2, 1), Markets.threePiles("B", 1, 1));
        BookPath quiet = new BookPath(market, 0);
        BookPath traded = new BookPath(market, 0);
        double product = 0;
        for (int seed = 0; seed < 4000; seed++) {
            quiet.restart(Simulator.seed(1, seed));
            traded.restart(Simulator.seed(1, seed));
            traded.sweep(0, Side.ASK, 30);
            quiet.advanceTo(10);
            traded.advanceTo(3.3);
            traded.advanceTo(10);
            assertThat(traded.efficientPrice(0)).isEqualTo(quiet.efficientPrice(0));
            product += (quiet.efficientPrice(0) - 10_000.5) * (quiet.efficientPrice(1) - 10_000.5) / (4000 * 2 * 10);
        }

        assertThat(product).isCloseTo(0.6, within(4 * Math.sqrt((1 + 0.36) / 4000)));
    }

    @Test
    void slopesThatRepelGetAWarningAndTheirPathAnError() {
        BookMarket market = Markets.books(
                0,
                Markets.book(
                        "A",
                        1,
                        1,
                        Markets.unitOrders(Law.constant(1), 0),
                        Map.of("limit", List.of(0.0, 0.1), "cancel", List.of(1.0, 1.0))));

        assertThat(market.warnings()).singleElement().asString().contains("of cancel pushes");
        assertThat(Markets.books(0, Markets.MODEL_1).warnings()).isEmpty();
        assertThatThrownBy(() -> new BookPath(market, 1).advanceTo(1000))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("explode");
    }

    private void reach(double later) {
        for (int c = 0; c < rates.length; c++) {
            hazards[c] += rates[c] * (later - time);
            rates[c] = rate(channels.get(c), path.book(0));
        }
        time = later;
    }

    private double rate(QueueModel.Channel channel, Piles book) {
        Side side = channel.side();
        long own = book.size(side, Math.max(1, channel.pile()));
        long opposite = book.size(side.opposite(), 1);
        boolean possible =
                switch (channel.kind()) {
                    case LIMIT -> channel.pile() > 0 || opposite == 0;
                    case MARKET -> book.best(side) == channel.pile();
                    default -> own > 0;
                };
        List<Double> a = RATES.get(EVERY_KIND.model().event(channel));
        double gap = (path.efficientPrice(0) - book.referencePrice()) * (side == Side.BID ? 1 : -1);
        return possible
                ? Math.exp(a.get(0) + a.get(1) * gap + a.get(2) * own + (opposite == 0 ? 0 : a.get(3) * opposite))
                : 0;
    }
}
