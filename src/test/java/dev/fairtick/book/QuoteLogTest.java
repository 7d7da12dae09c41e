package dev.fairtick.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.fairtick.Markets;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class QuoteLogTest {
    private static final long SECOND = 1_000_000_000;
    private static final Window.Span WINDOW = new Window.Span(10 * SECOND, 1000 * SECOND);

    @Test
    void aMoveOfSeveralTicksIsEventsAtOneInstantThatSeeTheOldSignal() {
        Tape tape = replay(
                        Quote.of(5 * SECOND, 0, 10.00, 10.01, 300, 100),
                        quote(20, 10.03, 10.04),
                        quote(30, 10.03, 10.04))
                .tape();

        assertThat(events(tape)).containsExactly("10.0 up from 0", "10.0 up from 1", "10.0 up from 2");
        assertThat(IntStream.range(0, 3).mapToObj(n -> tape.signal(0, tape.eventRow(n))))
                .containsOnly(0.5);
        assertThat(tape.seconds()).isEqualTo(20);
    }

    @Test
    void anEvenSpreadKeepsThePriceOnTheSideThatItCameFrom() {
        Tape tape = replay(
                        quote(10, 10.00, 10.02),
                        quote(11, 10.01, 10.02),
                        quote(12, 10.00, 10.01),
                        quote(13, 10.00, 10.02),
                        quote(14, 10.01, 10.03))
                .tape();

        assertThat(events(tape)).containsExactly("2.0 down from 0", "4.0 up from -1");
    }

    @Test
    void everySkippedRowIsCountedUnderItsReason() {
        Observation observation = replay(
                quote(1, 10.00, 10.01),
                quote(2, 10.00, 10.01),
                quote(11, 10.01, 10.01),
                quote(12, 10.02, 10.01),
                quote(13, Double.NaN, 10.01),
                quote(14, -1, 10.01),
                Quote.of(15 * SECOND, 0, 10.00, 10.01, 0, 100),
                quote(16, 10.004, 10.05),
                quote(17, 10.05, 10.06),
                quote(17, 10.00, 10.01),
                quote(1000, 10.07, 10.08));

        assertThat(observation.account().skipped())
                .containsAllEntriesOf(Map.of(
                        Skip.LOCKED,
                        1L,
                        Skip.CROSSED,
                        1L,
                        Skip.ONE_SIDED,
                        1L,
                        Skip.NOT_POSITIVE,
                        2L,
                        Skip.OFF_GRID,
                        1L,
                        Skip.SUPERSEDED,
                        1L,
                        Skip.OUTSIDE_WINDOW,
                        2L));
        assertThat(observation.account().rowsRead() - observation.account().rowsSkipped())
                .isEqualTo(2);
        assertThat(observation.tape().events()).isZero();
    }

    @Test
    void silenceHaltsAndOutsizedMovesBreakTheObservation() {
        Quote halt = new Quote(430 * SECOND, 0, 10.05, 10.06, 1, 1, Double.NaN, true, new double[0]);
        Observation observation = replay(
                quote(20, 10.00, 10.01), quote(30, 10.00, 10.01),
                quote(400, 10.05, 10.06), halt,
                quote(440, 10.09, 10.10), quote(450, 10.10, 10.11),
                quote(460, 90.00, 90.01), quote(470, 90.00, 90.01));

        assertThat(observation.tape().spells())
                .extracting(Tape.Spell::start, Tape.Spell::end)
                .containsExactly(tuple(10.0, 20.0), tuple(390.0, 420.0), tuple(430.0, 450.0), tuple(450.0, 460.0));
        assertThat(events(observation.tape())).containsExactly("440.0 up from 0");
        assertThat(observation.account().outsizedMoves()).isOne();
    }

    @Test
    void signalsAreTakenFromSizesSpreadAndColumns() {
        SignalModel model = SignalModel.of(
                new Signal("flow", true), new Signal("spread", false), new Signal("log_size_ratio", true));
        QuoteLog log = new QuoteLog(model, 0);
        log.add(Quote.of(10 * SECOND, 0, 10.00, 10.03, 400, 100, 7));
        log.add(Quote.of(15 * SECOND, 0, 10.00, 10.03, 400, 100, Double.NaN));
        log.add(Quote.of(20 * SECOND, 0, 10.00, 10.01, 100, 100, 0));
        Observation observation = log.replay(WINDOW, new Cleaning(300, 100), OptionalDouble.empty());

        assertThat(IntStream.range(0, 3).mapToObj(j -> observation.tape().signal(j, 0)))
                .containsExactly(7.0, 3.0, Math.log(4));
        assertThat(observation.account().skipped(Skip.MISSING_SIGNAL)).isOne();
    }

    @Property(tries = 200, seed = "1")
    void shuffledQuotesGiveTheEventsOfAPlainWalkInHalfTicks(@ForAll long seed) {
        Random random = new Random(seed);
        List<Quote> quotes = new ArrayList<>();
        TreeMap<Long, int[]> lastGood = new TreeMap<>();
        long seconds = 0;
        for (int seq = 0; seq < 100; seq++) {
            seconds += random.nextInt(3);
            int bid = 1000 + random.nextInt(6);
            int ask = bid + random.nextInt(6) - 1;
            quotes.add(Quote.of(seconds * SECOND, seq, bid / 100.0, ask / 100.0, 1, 1));
            if (ask > bid) {
                lastGood.put(seconds, new int[] {bid, ask});
            }
        }
        Collections.shuffle(quotes, random);

        List<String> expected = new ArrayList<>();
        Integer price = null;
        for (Map.Entry<Long, int[]> state : lastGood.entrySet()) {
            int mid = state.getValue()[0] + state.getValue()[1];
            int next = mid % 2 == 1
                    ? mid
                    : price != null && Math.abs(mid - 1 - price) < Math.abs(mid + 1 - price) ? mid - 1 : mid + 1;
            if (price != null && state.getKey() > 10) {
                expected.addAll(Collections.nCopies(
                        Math.abs(next - price) / 2, (state.getKey() - 10.0) + (next > price ? " up" : " down")));
            }
            price = next;
        }
        assertThat(events(replay(quotes.toArray(Quote[]::new)).tape()).stream()
                        .map(event -> event.replaceAll(" from.*", "")))
                .containsExactlyElementsOf(expected);
    }

    private static Quote quote(long seconds, double bid, double ask) {
        return Quote.of(seconds * SECOND, 0, bid, ask, 100, 100);
    }

    private static Observation replay(Quote... quotes) {
        QuoteLog log = new QuoteLog(Markets.IMBALANCE, 0);
        List.of(quotes).forEach(log::add);
        return log.replay(WINDOW, new Cleaning(300, 100), OptionalDouble.of(0.01));
    }

    private static List<String> events(Tape tape) {
        return IntStream.range(0, tape.events())
                .map(tape::eventRow)
                .mapToObj(row -> tape.end(row) + (tape.event(row) == SignalModel.UP ? " up" : " down") + " from "
                        + tape.price(row))
                .toList();
    }
}
