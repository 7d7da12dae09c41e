package dev.fairtick.execution.venue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.book.Side;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.experiment.Episode;
import dev.fairtick.execution.impact.Footprint;
import dev.fairtick.execution.impact.LinearLaw;
import dev.fairtick.execution.impact.SquareRootLaw;
import dev.fairtick.execution.strategy.Schedule;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lasting impact over a book that stands still, with a mid of 1000.5 and 100 shares at each tick. */
class LedgerTest {
    private static final String BOOK = "0 quote 1000 100 1001 100; 200 quote 1000 100 1001 100";

    @ParameterizedTest
    @CsvSource({"80, 0.002, 0.5", "300, 0.002, 1.5", "80, 0.05, 2", "300, 0.05, 7.5"})
    void oneOrderPaysTheLargerOfItsWalkAndItsOwnRiseHoweverItIsSliced(double shares, double lambda, double ticks) {
        for (int slices : List.of(1, 4, 20)) {
            Episode episode = buy(shares, 0.001, slices, lambda);

            assertThat(episode.account(0).ledger().cost() / shares).isCloseTo(ticks, within(1e-9));
            assertThat(episode.account(0).ledger().spread() / shares).isEqualTo(0.5);
            assertThat(episode.situation().lastingImpact(0)).isCloseTo(lambda * shares, within(1e-9));
        }
    }

    @Test
    void aLaterOrderPaysWhatTheEarlierOnesHaveLeft() {
        assertThat(buy(60, 30, 3, 0.01).situation().fills())
                .extracting(Fill::price, fill -> Math.round(100 * fill.surcharge() / fill.size()))
                .containsExactly(tuple(1001.0, 0L), tuple(1001.0, 20L), tuple(1001.0, 40L));
    }

    @Property(tries = 500, seed = "3")
    void noRoundTripOnABookProfits(@ForAll long seed) {
        Random random = new Random(seed);
        Exchange exchange = Records.replay(Records.of(BOOK));
        Footprint footprint = new Footprint(new SquareRootLaw(List.of(new SquareRootLaw.Stock(
                Math.pow(10, 3 * random.nextDouble()), 1e4, 0.5 * random.nextDouble() + 1e-3, 100))));
        Ledger buys = new Ledger(exchange, 0, Side.ASK, Terms.FREE, footprint);
        Ledger sells = new Ledger(exchange, 0, Side.BID, Terms.FREE, footprint);
        double held = 0;

        for (int left = 1 + random.nextInt(6); left >= 0; left--) {
            double shares = left == 0 ? -held : random.nextInt(801) - 400;
            held += shares;
            if (shares != 0) {
                (shares > 0 ? buys : sells).take(Math.abs(shares));
            }
            exchange.advance(exchange.time() + random.nextInt(3) * 0.7, Exchange.Listener.NOBODY);
        }

        assertThat(buys.cost() + sells.cost()).isGreaterThanOrEqualTo(-1e-6);
    }

    private static Episode buy(double shares, double horizon, int slices, double lambda) {
        ParentOrders orders = new ParentOrders(List.of(shares), List.of(Side.ASK), horizon, slices);
        return new Episode(
                        Records.replay(Records.of(BOOK)),
                        orders,
                        Terms.FREE,
                        new LinearLaw(List.of(List.of(lambda)), Double.POSITIVE_INFINITY))
                .run("any", Schedule.equalSlices(orders));
    }
}
