package dev.fairtick.execution.day;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.BadInputException;
import dev.fairtick.PlainQuotes;
import dev.fairtick.book.Side;
import dev.fairtick.book.Window;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.Order;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.Trader;
import dev.fairtick.execution.experiment.Episode;
import dev.fairtick.execution.impact.LastingImpact;
import dev.fairtick.execution.strategy.Briefing;
import dev.fairtick.execution.strategy.Entrant;
import dev.fairtick.execution.strategy.Schedule;
import dev.fairtick.execution.venue.Records;
import dev.fairtick.execution.venue.SimulatedExchange;
import dev.fairtick.execution.venue.Terms;
import dev.fairtick.execution.venue.Venue;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.BestQuoteMarket;
import dev.fairtick.simulation.Tradable;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A day from 09:30 to 12:00, fitted from 10:00 to 11:00, with a wild open and a break from 11:00 to 11:30. */
class TimeOfDayTest {
    private static final Window FITTED = Window.parse("10:00-11:00");

    private static final UsualDay DAY = new UsualDay(
            1,
            Window.parse("09:30-12:00"),
            7200,
            1e6,
            0.01,
            0.01,
            1e-6,
            new Profile(List.of(
                    part(9.5, 0.2, 0.4, 3, 0.5),
                    part(10, 0.1, 0.1, 1.5, 1),
                    part(10.5, 0.1, 0.1, 1.5, 1),
                    part(11, 0, 0, 0, 0),
                    part(11.5, 0.6, 0.1, 1.5, 2))),
            false);

    private static final Tradable MARKET = new BestQuoteMarket(
            List.of(PlainQuotes.stock("A", PlainQuotes.observe(2000, 1))), Correlations.uniform(1, 0), 0.25);

    /** The last half hour's volume is mostly an auction, so its activity stops at twice its variance. */
    @Test
    void theSimulatedMarketFollowsTheProfileFromOneHalfHourToTheNext() {
        double[][] early = measure("09:50", 600, 1200);
        double[][] late = measure("11:35", 600);
        double[] usual = early[1];

        assertThat(IntStream.range(0, 3)
                        .mapToDouble(n -> early[0][n] / usual[n])
                        .toArray())
                .containsExactly(new double[] {2, 0.5, 2}, within(0.15));
        assertThat(late[0][0] / usual[0]).isCloseTo(4, within(0.3));
        assertThat(late[0][1] / usual[1]).isCloseTo(2, within(0.15));
        assertThat(late[0][2] / usual[2]).isCloseTo(1, within(0.15));
    }

    @Test
    void aWiderSpreadIsPaidForAndOrdersWaitThroughABreak() {
        SimulatedExchange open = exchange("09:35", 60);
        open.restart(1);
        double spread = open.piles(0).spread();
        Episode atOpen = Records.trade(open, 1, 60, 1, Terms.FREE, (now, stock) -> List.of(Order.market(1)));
        SimulatedExchange noon = exchange("10:55", 2400);
        ParentOrders orders = new ParentOrders(List.of(40.0), List.of(Side.ASK), 2400, 8);
        Briefing briefing =
                new Briefing(List.of("A"), orders, place("10:55", 2400).clock(), List.of(DAY.profile()), () -> null);
        Function<Trader, List<Fill>> fills = trader -> {
            noon.restart(1);
            return new Episode(noon, orders, Terms.FREE)
                    .run("any", trader)
                    .situation()
                    .fills();
        };

        assertThat(atOpen.account(0).ledger().cost()).isCloseTo(2 * spread / 2, within(1e-9));
        assertThat(fills.apply(Schedule.equalSlices(orders)))
                .extracting(fill -> (int) fill.time() / 10)
                .containsExactly(0, 210, 210, 210, 210, 210, 210, 210);
        assertThat(fills.apply(Entrant.named("equal-slices", 0, 0).factory().create(briefing)))
                .extracting(Fill::time, Fill::size)
                .containsExactly(tuple(0.0, 20.0), tuple(2100.0, 20.0));
    }

    @ParameterizedTest
    @CsvSource({
        "09:29, 60, outside the session of A",
        "12:00, 60, outside the session",
        "11:50, 601, at most 600 s",
        "11:10, 60, in a break",
        "10:50, 601, in a break"
    })
    void anOrderOutsideTheSessionIsRefused(String start, double horizon, String message) {
        assertThatThrownBy(() -> place(start, horizon))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anOrderOutsideTheFittedHoursSaysSoAndANightCountsFromItsEvening() {
        UsualDay night = new UsualDay(
                1,
                Window.parse("22:00-02:00"),
                14_400,
                1,
                1,
                1,
                1,
                new Profile(List.of(part(23, 0.2, 0.2, 1, 1), part(25, 0.2, 0.2, 1, 3))),
                false);

        Placement late =
                Placement.at(LocalTime.of(1, 10), 60, List.of("A"), List.of(night), Window.parse("23:00-23:30"));

        assertThat(place("10:00", 3600).warnings()).isEmpty();
        assertThat(place("09:59", 120).warnings())
                .singleElement()
                .asString()
                .contains("outside the fitted hours, 10:00-11:00");
        assertThat(late.timetable().in(0, 0).queue()).isCloseTo(3, within(1e-12));
    }

    @Test
    void withNoStartTheWholeSessionsVolumeLiesInOneUnbrokenStretch() {
        Placement whole = Placement.anyTime(7200, List.of(DAY), FITTED);

        assertThat(whole.profiles().get(0).volumeBetween(whole.clock(), whole.clock() + 7200))
                .isCloseTo(1, within(1e-12));
        assertThat(whole.warnings()).isEmpty();
        assertThat(Placement.anyTime(7201, List.of(DAY), FITTED).warnings())
                .singleElement()
                .asString()
                .contains("longer than a session");
    }

    /** For the time up to each end, its volume, its mean queue and the volatility of its 30-second moves. */
    private static double[][] measure(String start, int... ends) {
        SimulatedExchange exchange = exchange(start, ends[ends.length - 1]);
        double[][] sums = new double[ends.length][3];
        for (long seed = 0; seed < 150; seed++) {
            exchange.restart(seed);
            for (int time = 30, part = 0; part < ends.length; part += time == ends[part] ? 1 : 0, time += 30) {
                double[] own = sums[part];
                double mid = exchange.levels(0).mid();
                own[1] += exchange.levels(0).queue(Side.BID);
                exchange.advance(time, (stock, trade) -> own[0] += trade.size());
                own[2] += Math.pow(exchange.levels(0).mid() - mid, 2);
            }
        }
        Arrays.stream(sums).forEach(own -> own[2] = Math.sqrt(own[2]));
        return sums;
    }

    private static SimulatedExchange exchange(String start, double horizon) {
        return new SimulatedExchange(
                new Venue(MARKET, Venue.of(MARKET).jumps(), LastingImpact.none(1), place(start, horizon)));
    }

    private static Placement place(String start, double horizon) {
        return Placement.at(LocalTime.parse(start), horizon, List.of("A"), List.of(DAY), FITTED);
    }

    private static Profile.Part part(double hour, double volume, double variance, double spread, double queue) {
        return new Profile.Part(3600 * hour, 3600 * hour + 1800, volume, variance, spread, queue, volume > 0);
    }
}
