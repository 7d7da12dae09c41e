package dev.fairtick.execution.venue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.book.Window;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.Order;
import dev.fairtick.execution.Trader;
import dev.fairtick.execution.experiment.Episode;
import dev.fairtick.execution.strategy.MarketOrders;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small days whose fills can be worked out by hand. Each order is a purchase, and has ten seconds. */
class ReplayTest {
    private static final String OPEN = "0 quote 10 100 11 200; 0 sale 10 1;";
    private static final String CLOSE = "; 20 quote 10 100 11 200";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "only what exceeds the queue|CAUTIOUS|1 sale 10 60; 1 quote 10 40 11 200; 2 sale 10 70|2 30",
                "those who join later are behind|CAUTIOUS|1 quote 10 900 11 200; 2"
                        + " sale 10 120; 3 sale 10 500|2 20, 3 30",
                "cancellations are behind|CAUTIOUS|1 quote 10 200 11 200; 2 quote 10 100 11 200; 3 sale 10 110|3 10",
                "or on both sides of it|PROPORTIONAL|1 quote 10 200 11 200; 2 quote 10 100 11 200; 3 sale 10 60|3 10",
                "never more ahead than the queue|CAUTIOUS|1 quote 10 30 11 200; 2"
                        + " quote 10 300 11 200; 3 sale 10 40|3 10",
                "a fall that was traded is no cancellation|PROPORTIONAL|1 quote 10 200 11 200; 2 sale 10 50;"
                        + " 2.01 quote 10 200 11 300; 2.02 quote 10 150 11 300; 3 sale 10 60|3 10",
                "trades come first in an instant|CAUTIOUS|1 quote 10 40 11 200; 1 sale 10 60; 2 sale 10 45|2 5",
                "a sale below gives its size|CAUTIOUS|1 sale 9 7|1 7",
                "purchases and trades off exchange give none|CAUTIOUS|1 purchase 10 500; 2 off 9 500|",
                "it keeps its place behind a better bid|CAUTIOUS|1 quote 11 5 12 9; 2"
                        + " quote 10 400 11 9; 3 sale 10 101|3 1",
                "a deeper level is followed|CAUTIOUS|1 quote 11 5 12 9 10 20 13 9; 2"
                        + " quote 10 400 11 9; 3 sale 10 21|3 1",
                "an ask at its price gives what it shows, once|CAUTIOUS|1 quote 9 9 10 20; 2 quote 9 8 10 20|1 20",
                "a locked row is no ask|CAUTIOUS|1 quote 10 100 10 200; 2 quote 10 100 11 200|"
            })
    void aRestingOrderOfFiftyGetsTheseShares(String what, QueueRule rule, String rows, String expected) {
        Episode episode = Records.trade(
                replay(rows), 50, 10, 1, new Terms(rule, 0, Terms.FREE.maker(), Terms.FREE.taker()), new Stays());

        assertThat(episode.situation().fills().stream()
                        .filter(Fill::passive)
                        .map(fill -> Shares.text(fill.time()) + " " + fill.shares())
                        .collect(Collectors.joining(", ")))
                .as(what)
                .isEqualTo(Objects.toString(expected, ""));
        assertThat(episode.account(0).filled()).isEqualTo(50);
    }

    /** Half of the shares are bought at once, and half after five seconds. Behind the book a tick has 150 shares. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "taken shares stay taken|300|1 quote 10 90 11 200|11.0 11.666667|100",
                "a level has what was added to it|300|1 quote 10 100 11 280|11.0 11.133333|20",
                "a level that has gone is new when it is back|300|1 quote 10 100 12"
                        + " 150; 2 quote 10 100 11 200|11.0 11.0|0",
                "one that was only hidden is not|300|1 quote 9 100 10 1; 2 quote 9 100 11 200|11.0 11.666667|100",
                "known levels are walked|300|1 quote 10 100 11 200 9 5 15 900|11.0 13.666667|0",
                "and when they come into sight|1000|1 quote 10 100 12 400|11.9 13.2|550",
                "until a known level grows|1000|1 quote 10 100 11 250|11.9 12.8|750",
                "assumed levels stay taken too|1000|1 quote 10 90 11 200|11.9 15.2|800"
            })
    void marketOrdersPay(String what, double shares, String rows, String prices, double pastDepth) {
        ReplayedExchange exchange = replay(rows);
        Episode episode = Records.trade(
                exchange, shares, 10, 2, Terms.FREE, new MarketOrders((now, stock) -> now.quantity(stock) / 2));

        assertThat(episode.situation().fills().stream().mapToDouble(Fill::price).toArray())
                .as(what)
                .containsExactly(
                        Arrays.stream(prices.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-6));
        assertThat(exchange.pastDepth()).isEqualTo(pastDepth);
    }

    @Test
    void quotesFillALargeOrderOnlyAsFarAsTheMarketTrades() {
        String rows = "1 quote 9 9 10 5000; 2 quote 9 8 10 5000; 3 purchase 10 350; 3 quote 9 8 10 4650";

        assertThat(Records.trade(replay(rows), 1000, 10, 1, Terms.FREE, new Stays())
                        .situation()
                        .fills())
                .filteredOn(Fill::passive)
                .extracting(Fill::shares)
                .containsExactly(100L, 250L);
    }

    @Test
    void aMarketOrderThatALimitOrderOvertakesIsSentAgain() {
        Trader racing = (now, stock) -> now.time() == 0
                ? List.of(Order.limit(200, 10))
                : List.of(Order.cancel(10), Order.limit(100, 9), Order.market(100));
        Terms late = new Terms(QueueRule.CAUTIOUS, 1, Terms.FREE.maker(), Terms.FREE.taker());

        assertThat(Records.trade(replay("5.5 sale 9 100"), 200, 10, 2, late, racing)
                        .account(0)
                        .filled())
                .isEqualTo(200);
    }

    @Test
    void aLongSilenceIsABreakFromItsStart() {
        String busy = IntStream.range(1, 9000)
                .mapToObj(n -> n / 1000.0 + " quote 10 100 11 200;")
                .collect(Collectors.joining());
        RecordedDay day = Records.of(OPEN + busy + "400 quote 20 9 21 99; 401 quote 20 9 21 99");

        assertThat(Records.trade(Records.replay(day), 5, 20, 1, Terms.FREE, (now, stock) -> List.of())
                        .situation()
                        .fills())
                .containsExactly(new Fill(400, 0, 5, 21));
    }

    @Test
    void ordersAndCancellationsComeLateAndFeesArePaidOnEachKindOfFill() {
        Terms terms = new Terms(QueueRule.CAUTIOUS, 1, new Terms.Fee(-0.25, 0), new Terms.Fee(0, 0.01));
        // The first sale is before the order arrives, and the second before its cancellation does.
        Episode episode = Records.trade(
                replay("0.5 sale 9 40; 10.5 sale 9 30; 10.9 quote 10 100 13 200"), 50, 10, 1, terms, new Stays());

        assertThat(episode.situation().fills())
                .containsExactly(
                        new Fill(10.5, 0, 30, 10, true, -7.5, 0), new Fill(11, 0, 20, 13, false, 20 * 0.13, 0));
        assertThat(episode.account(0).ledger().cost()).isCloseTo(30 * -0.5 + 20 * 2.5 - 7.5 + 2.6, within(1e-9));
    }

    @Test
    void aLimitOrderThatArrivesAcrossTheSpreadTakesUpToItsPriceAndRests() {
        Trader bold = (now, stock) -> now.time() == 0 ? List.of(Order.limit(250, 11)) : List.of();

        assertThat(Records.trade(replay("1 sale 10 45"), 250, 10, 1, Terms.FREE, bold)
                        .situation()
                        .fills())
                .extracting(fill -> fill.shares() + " " + fill.price() + " " + fill.passive())
                .containsExactly("200 11.0 false", "45 11.0 true", "5 12.0 false");
    }

    @Test
    void passiveFollowsABetterBidAndCrossesAtTheEndOfEachSlice() {
        String rows = "1 quote 11 30 13 200; 2 sale 11 40; 3 quote 10 100 13 200; 6 sale 10 105";

        assertThat(Records.trade(replay(rows), 100, 10, 2, Terms.FREE, Records.named("passive"))
                        .situation()
                        .fills())
                .extracting(fill -> fill.time() + " " + fill.shares() + " " + fill.price())
                .containsExactly("2.0 10 11.0", "5.0 40 13.0", "6.0 5 10.0", "10.0 45 13.0");
    }

    @Test
    void povKeepsItsShareOfTheVolume() {
        assertThat(Records.trade(
                                replay("0.5 sale 10 90; 3.5 purchase 11 180; 4 off 11 900"),
                                100,
                                10,
                                1,
                                Terms.FREE,
                                Records.named("pov"))
                        .situation()
                        .fills())
                .extracting(fill -> fill.time() + " " + fill.shares())
                .containsExactly("1.0 10", "4.0 20", "10.0 70");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "4 halt; 14 quote 20 9 21 99|14.0 21.0|6",
                "4 quote 10 100 11 0; 7 quote 20 9 21 99|7.0 21.0|3",
                "4 quote 12 100 12 100; 7 quote 20 9 21 99|5.0 11.0|0"
            })
    void anOrderWaitsForABookButALockedOneStands(String rows, String fill, double closed) {
        RecordedDay day = Records.of(OPEN + rows + CLOSE);
        Trader late = new MarketOrders((now, stock) -> now.time() == 5 ? now.remaining(stock) : 0);

        assertThat(Records.trade(Records.replay(day), 5, 10, 2, Terms.FREE, late)
                        .situation()
                        .fills())
                .extracting(one -> one.time() + " " + one.price())
                .containsExactly(fill);
        assertThat(day.secondsClosed(new Window.Span(0, 10_000_000_000L))).isEqualTo(closed);
    }

    @Test
    void nothingIsFilledOnceTheDataHaveEnded() {
        RecordedDay day = Records.of(OPEN + "0.1 quote 10 100 11 300");

        assertThat(Records.trade(Records.replay(day), 10, 10, 2, Terms.FREE, new MarketOrders((now, stock) -> 5))
                        .account(0)
                        .filled())
                .isEqualTo(5);
    }

    @Test
    void fractionsAreTradedWhereTheDataHaveThemAndAStrategyStillCountsWholeShares() {
        RecordedDay day = Records.of("0 quote 10 0.3 11 4.25; 1 sale 10 0.41; 20 quote 10 1 11 1");
        Trader whole = new MarketOrders((now, stock) -> now.remaining(stock));

        assertThat(Records.trade(Records.replay(day), 0.3, 10, 1, Terms.FREE, new Stays())
                        .situation()
                        .fills())
                .extracting(Fill::size)
                .containsExactly(0.11, 0.19);
        assertThat(Records.trade(Records.replay(day), 2.5, 10, 1, Terms.FREE, whole)
                        .situation()
                        .fills())
                .extracting(Fill::size)
                .containsExactly(2.0, 0.5);
        assertThatThrownBy(() -> day.listing().check(0.005)).hasMessageContaining("multiples of 0.01");
    }

    @Test
    void whatCannotBeDoneIsRefusedWithItsCure() {
        RecordedDay quotesAlone = Records.of("0 quote 10 100 11 200" + CLOSE);
        Trader inDollars = (now, stock) -> List.of(Order.limit(5, 1000));
        Trader broken = (now, stock) -> List.of(now.resting(stock).get(0));
        Trader greedy = (now, stock) -> List.of(Order.limit(40, 9), Order.market(20));

        assertThatThrownBy(() -> Records.trade(Records.replay(quotesAlone), 5, 10, 1, Terms.FREE, new Stays()))
                .hasMessageContainingAll("a limit order needs trades", "--trades");
        assertThatThrownBy(() -> Records.trade(Records.replay(quotesAlone), 5, 10, 1, Terms.FREE, Records.named("pov")))
                .hasMessageContaining("needs trades");
        assertThatThrownBy(() -> Records.trade(replay("1 sale 10 1"), 50, 10, 1, Terms.FREE, greedy))
                .hasMessageContaining("the 10 that remain beside its limit orders");
        assertThatThrownBy(() -> Records.trade(
                        replay("1 sale 10 1"), -5000, 10, 1, Terms.FREE, new MarketOrders((now, stock) -> 5000)))
                .hasMessageContaining("trade fewer");
        assertThatThrownBy(() -> Records.trade(replay("1 sale 10 1"), 5, 10, 1, Terms.FREE, inDollars))
                .hasMessageContaining("price in ticks");
        assertThatThrownBy(() -> Records.trade(replay("1 sale 10 1"), 5, 10, 1, Terms.FREE, broken))
                .hasMessageContainingAll("the strategy any", "IndexOutOfBounds", "ReplayTest.java");
    }

    private static ReplayedExchange replay(String rows) {
        return Records.replay(Records.of(OPEN + rows + CLOSE));
    }
}
