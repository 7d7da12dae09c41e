package dev.fairtick.execution.venue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.Markets;
import dev.fairtick.PlainQuotes;
import dev.fairtick.book.Side;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.Order;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.Situation;
import dev.fairtick.execution.Trader;
import dev.fairtick.execution.experiment.Episode;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.BestQuoteMarket;
import dev.fairtick.simulation.Law;
import dev.fairtick.simulation.top.BestQuoteStock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ExchangePropertiesTest {
    private static final double HORIZON = 40;
    private static final BestQuoteStock STOCK = PlainQuotes.stock("A", PlainQuotes.observe(2000, 1));

    /** Sends orders of every kind at random, and notes all that it sees and sends. */
    private static final class Restless implements Trader {
        final List<String> seen = new ArrayList<>();
        final List<Double> times = new ArrayList<>();
        final List<Order> limits = new ArrayList<>();
        private final Random random;
        private final boolean takes;

        Restless(long seed, boolean takes) {
            random = new Random(seed);
            this.takes = takes;
        }

        @Override
        public List<Order> orders(Situation now, int stock) {
            Side side = now.takes(stock).opposite();
            List<Order> resting = now.resting(stock);
            times.add(now.time());
            seen.add(List.of(
                            now.time(),
                            now.price(stock, side),
                            now.queue(stock, Side.ASK),
                            now.book(stock).spread(),
                            now.book(stock).size(side, now.book(stock).piles()),
                            now.volume(stock),
                            now.trades(stock).size(),
                            resting,
                            now.fills().size())
                    .toString());
            double free = now.unfilled(stock)
                    - resting.stream().mapToDouble(Order::shares).sum();
            double shares = Math.floor(Math.max(0, free) * random.nextDouble() / 4);
            int kind = random.nextInt(5);
            if (kind < 2 && !resting.isEmpty()) {
                return List.of(
                        Order.cancel(resting.get(random.nextInt(resting.size())).price()));
            }
            if (kind == 2 && takes) {
                return List.of(Order.market(shares));
            }
            limits.add(Order.limit(shares, now.price(stock, side) + random.nextInt(7) - 3));
            return List.of(limits.get(limits.size() - 1));
        }

        @Override
        public boolean watchesPrices() {
            return true;
        }
    }

    @Property(tries = 150, seed = "21")
    void fillsAddUpAndNoneBeatsItsLimitOrWhatWasTraded(
            @ForAll long seed,
            @ForAll @IntRange(max = 2) int kind,
            @ForAll boolean buys,
            @ForAll @IntRange(min = 1, max = 5000) int shares,
            @ForAll QueueRule rule,
            @ForAll @IntRange(max = 3) int delay) {
        Exchange exchange = exchange(kind, seed);
        Restless trader = new Restless(seed, false);
        Episode episode =
                Records.trade(exchange, buys ? shares : -shares, HORIZON, 20, terms(rule, 0.35 * delay), trader);
        List<Fill> fills = episode.situation().fills();
        double tick = exchange.listing(0).tickSize();
        int sign = buys ? 1 : -1;

        assertThat(fills.stream().mapToDouble(Fill::size).sum()).isEqualTo(shares);
        assertThat(fills)
                .isSortedAccordingTo(Comparator.comparingDouble(Fill::time))
                .allMatch(fill -> fill.size() > 0 && fill.time() >= 0.35 * delay);
        assertThat(fills.stream()
                        .mapToDouble(fill -> sign
                                * fill.size()
                                * (fill.price() / tick
                                        - episode.account(0).ledger().arrivalMid()))
                        .sum())
                .isCloseTo(episode.account(0).ledger().cost(), within(1e-4));
        // At any price, no more was paid that much, or worse, than the limits there allowed.
        for (Fill fill : fills) {
            double price = sign * fill.price() / tick - 1e-6;
            assertThat(fills.stream()
                            .filter(one -> one.time() < HORIZON && sign * one.price() / tick >= price)
                            .mapToDouble(Fill::size)
                            .sum())
                    .isLessThanOrEqualTo(trader.limits.stream()
                            .filter(order -> sign * order.price() >= price)
                            .mapToDouble(Order::shares)
                            .sum());
            assertThat(fill.time() >= HORIZON || Math.abs(fill.price() / tick - Math.rint(fill.price() / tick)) < 1e-6)
                    .as("a limit order takes one level at a time")
                    .isTrue();
            assertThat(!fill.passive()
                            || trader.limits.stream()
                                    .anyMatch(order -> order.price() == Math.round(fill.price() / tick)))
                    .as("at its own price")
                    .isTrue();
        }
        assertThat(episode.account(0).filledPassively())
                .as("the volume, or a small order more")
                .isLessThanOrEqualTo(episode.account(0).volume() + 100);
        assertThat(Records.trade(
                                exchange(kind, seed),
                                shares,
                                HORIZON,
                                20,
                                terms(rule, 0.35 * delay),
                                new Restless(seed, true))
                        .account(0)
                        .filled())
                .as("with market orders too")
                .isEqualTo(shares);
    }

    @Property(tries = 100, seed = "22")
    void nothingThatATraderSeesOrGetsDependsOnLaterRows(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 39) int cut,
            @ForAll boolean buys,
            @ForAll QueueRule rule,
            @ForAll boolean late) {
        ToDoubleFunction<String> time = line -> Double.parseDouble(line.split(" ")[0]);
        List<List<Object>> runs = Stream.of(seed, seed + 1)
                .map(future -> {
                    String lines = Stream.concat(
                                    Records.random(seed, 60).stream().filter(line -> time.applyAsDouble(line) <= cut),
                                    Records.random(future, 60).stream().filter(line -> time.applyAsDouble(line) > cut))
                            .collect(Collectors.joining(";"));
                    Restless trader = new Restless(seed, true);
                    Episode episode = Records.trade(
                            Records.replay(Records.of(lines)),
                            buys ? 4000 : -4000,
                            HORIZON,
                            20,
                            terms(rule, late ? 0.25 : 0),
                            trader);
                    return List.<Object>of(
                            trader.seen.subList(0, (int) trader.times.stream()
                                    .filter(at -> at <= cut)
                                    .count()),
                            episode.situation().fills().stream()
                                    .filter(fill -> fill.time() <= cut)
                                    .toList());
                })
                .toList();

        assertThat(runs.get(0)).isEqualTo(runs.get(1));
    }

    @Property(tries = 90, seed = "23")
    void anOrderOfOneInstantCostsTheSameHoweverItIsSliced(
            @ForAll long seed,
            @ForAll @IntRange(max = 2) int kind,
            @ForAll boolean buys,
            @ForAll @IntRange(min = 1, max = 9000) int shares,
            @ForAll @IntRange(min = 1, max = 150) int largest) {
        Random random = new Random(seed);
        List<Order> slices = new ArrayList<>();
        for (int left = shares;
                left > 0;
                left -= (int) slices.get(slices.size() - 1).shares()) {
            slices.add(Order.market(Math.min(left, 1 + random.nextInt(largest))));
        }
        double[] costs = Stream.of(List.of(Order.market(shares)), slices)
                .mapToDouble(orders -> Records.trade(
                                        exchange(kind, seed),
                                        buys ? shares : -shares,
                                        HORIZON,
                                        2,
                                        Terms.FREE,
                                        (now, stock) -> now.time() == HORIZON / 2 ? orders : List.of())
                                .account(0)
                                .ledger()
                                .cost()
                        / shares)
                .toArray();

        assertThat(costs[1]).isCloseTo(costs[0], within(1e-7));
    }

    /** Pausing at an event must leave the path as it is, and must show no stock's later events. */
    @Property(tries = 20, seed = "24")
    void aTraderThatWatchesTwoSimulatedStocksSeesThemAtOneTime(@ForAll long seed) {
        SimulatedExchange exchange = new SimulatedExchange(
                Venue.of(new BestQuoteMarket(List.of(STOCK, STOCK), Correlations.uniform(2, 0.5), 0.25)));
        ParentOrders orders = new ParentOrders(List.of(100.0, 100.0), List.of(Side.ASK, Side.BID), HORIZON, 1);
        Function<Situation, List<Object>> books = now -> List.of(
                now.price(0, Side.BID),
                now.queue(0, Side.ASK),
                now.volume(0),
                now.price(1, Side.BID),
                now.queue(1, Side.ASK),
                now.volume(1));
        Map<Double, List<Object>> watched = new TreeMap<>();
        exchange.restart(seed);
        for (Episode episode = new Episode(exchange, orders, Terms.FREE); !episode.isOver(); ) {
            episode.advance(HORIZON, true);
            watched.put(episode.situation().time(), books.apply(episode.situation()));
        }

        exchange.restart(seed);
        Episode plain = new Episode(exchange, orders, Terms.FREE);
        assertThat(watched).hasSizeGreaterThan(5).allSatisfy((time, seen) -> {
            plain.advance(time + 1e-9, false);
            assertThat(books.apply(plain.situation())).isEqualTo(seen);
        });
    }

    private static Terms terms(QueueRule rule, double latency) {
        return new Terms(rule, latency, Terms.FREE.maker(), Terms.FREE.taker());
    }

    /** A recorded day, a best-quote market or a queue-reactive one. */
    private static Exchange exchange(int kind, long seed) {
        if (kind == 0) {
            return Records.replay(Records.of(String.join(";", Records.random(seed, 60))));
        }
        SimulatedExchange exchange = new SimulatedExchange(Venue.of(
                kind == 1
                        ? new BestQuoteMarket(List.of(STOCK), Correlations.uniform(1, 0), 0.25)
                        : Markets.books(0, Markets.MODEL_1.withRefill(Law.constant(40)))));
        exchange.restart(seed);
        return exchange;
    }
}
