package dev.fairtick.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.Markets;
import dev.fairtick.book.Observation;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Window;
import dev.fairtick.book.top.Fact;
import dev.fairtick.book.top.Mark;
import dev.fairtick.book.trade.Trade;
import dev.fairtick.calibration.liquidity.Liquidity;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import dev.fairtick.model.Tape;
import dev.fairtick.settings.CalibrationSettings;
import dev.fairtick.settings.SettingsLoader;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simulated day of order flow, taken apart into plain quotes and unsigned trades. */
class TradesBesideQuotesTest {
    private static final long SECOND = 1_000_000_000;
    private static final StockDay DAY = new StockDay("S", LocalDate.of(2024, 1, 10));

    private static final List<Quote> FLOW = new ArrayList<>();

    static {
        BookStock stock = Markets.book(
                "S",
                1,
                1,
                Markets.unitOrders(Law.geometric(2), 0.3),
                Map.of(
                        "limit", List.of(Math.log(2), 0.025, -1.0, 0.2),
                        "cancel", List.of(Math.log(1.5), -0.025, 1.0, -0.2),
                        "market", List.of(Math.log(0.5), -0.025, 0.0, 0.0)));
        Markets.books(0, stock)
                .run(
                        Window.parse("10:00-11:00").on(DAY.date(), ZoneOffset.UTC),
                        1,
                        (index, quote, price) -> FLOW.add(quote));
    }

    private static final List<Quote> QUOTES =
            FLOW.stream().map(quote -> quote.withColumns(new double[0])).toList();

    private static final List<Trade> TRADES = FLOW.stream()
            .filter(quote -> OrderEvent.in(quote.columns()) != null)
            .flatMap(quote -> Stream.ofNullable(Trade.of(quote.nanos(), OrderEvent.in(quote.columns()))))
            .toList();

    private static final List<Trade> UNSIGNED = changed(0, 1, 0);

    @Test
    void theJoinFindsTheMarketOrdersWhoseTypesWereWithheld() throws IOException {
        StockCalibrator calibrator = new StockCalibrator(options("model = best-quote"));

        Observation known = calibrator.observe(DAY, new Listed(FLOW), null);
        Observation joined = calibrator.observe(DAY, new Listed(QUOTES), rows(UNSIGNED));
        Observation without = calibrator.observe(DAY, new Listed(QUOTES), null);

        assertThat(TRADES).hasSizeGreaterThan(1000);
        assertThat(events(joined)).isEqualTo(events(known)).isNotEqualTo(events(without));
        assertThat(joined.top().facts()).isEqualTo(known.top().facts());
        assertThat(joined.top().facts().get(Fact.VOLUME)).isCloseTo(volume() / 3600, withinPercentage(0.1));
        assertThat(without.top().facts().values()).doesNotContainKeys(Fact.VOLUME, Fact.RESPONSE_10);
    }

    @Test
    void aFallThatWasTradedInPartIsAMarketOrderAndThenACancellation() throws IOException {
        long start = FLOW.get(0).nanos();
        List<Quote> quotes = List.of(
                Quote.of(start, 0, 10, 11, 500, 500),
                Quote.of(start + SECOND, 0, 9, 11, 70, 500),
                Quote.of(start + 2 * SECOND + 1, 0, 9, 11, 70, 500));

        Observation day = new StockCalibrator(options("model = best-quote"))
                .observe(
                        DAY,
                        new Listed(quotes),
                        rows(List.of(new Trade(start + SECOND, 10, 200, 0, Trade.Kind.CONTINUOUS))));

        assertThat(day.top().marks().stream().filter(mark -> !mark.event().equals(Mark.UNCOVERED)))
                .containsExactlyInAnyOrder(
                        new Mark("market", 500, 200, 0, 300, 1), new Mark("cancel", 300, 300, 1, 70, 1));
    }

    @Test
    void orderFlowGivesTheLiquidityOfItsTradesUnderAnyModel() {
        Liquidity apart = measure("model = none", UNSIGNED).measures().liquidity();

        assertThat(apart.whole().volume()).isEqualTo(volume());
        assertThat(apart.trading().joinedShare()).isEqualTo(1);
        for (String model : List.of("none", "signal", "best-quote", "queue-reactive")) {
            StockResult result = new StockCalibrator(options("fit.min-events = 1000000, model = " + model))
                    .fit(DAY, new Listed(FLOW), null)
                    .result();
            assertThat(result.measures().liquidity()).as(model).isEqualTo(apart);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1 s ahead of, -1",
        "-1, 1 s behind, 1",
        "3600, 1 h ahead of, -3600",
        "-19800, 5.5 h behind, 19800",
        "0.5, 0.5 s ahead of, -0.5"
    })
    void clocksThatDisagreeAreNamedWithTheShiftThatMendsThem(double seconds, String words, String cure) {
        List<Trade> shifted = changed(Math.round(seconds * SECOND), 1, 0);

        StockResult wrong = measure("model = none", shifted);
        StockResult mended = measure("model = none, trades.shift = " + cure, shifted);

        assertThat(wrong.fit().status()).isEqualTo(Status.SUSPECT);
        assertThat(wrong.fit().message()).contains(words, "add " + cure + " to trades.shift", "[clocks]");
        assertThat(wrong.measures().liquidity().trading().lambda().value()).isNaN();
        assertThat(mended.measures())
                .isEqualTo(measure("model = none", UNSIGNED).measures());
        assertThat(mended.fit().status()).isEqualTo(Status.OK);
    }

    @Test
    void noModelIsFittedAsOkOnSuchClocksAndNoTradeIsJoined() throws IOException {
        for (String model : List.of("signal", "best-quote")) {
            Observation day = new StockCalibrator(options("model = " + model))
                    .observe(DAY, new Listed(QUOTES), rows(changed(SECOND, 1, 0)));

            assertThat(day.findings().suspicions()).extracting(Finding::reason).containsExactly(Doubt.CLOCKS);
            assertThat(day.top().facts().values()).doesNotContainKey(Fact.VOLUME);
        }
        assertThat(measure("model = signal", changed(SECOND, 1, 0)).fit().has(Doubt.CLOCKS))
                .isTrue();
    }

    @Test
    void tradesThatAreReportedALittleLateAreSignedAndJoinedEarlier() {
        Liquidity.Trading prompt =
                measure("model = none", UNSIGNED).measures().liquidity().trading();

        StockResult late = measure("model = none", changed(20_000_000, 1, 0));

        assertThat(late.fit().status()).isEqualTo(Status.OK);
        assertThat(late.data().notes()).anyMatch(note -> note.contains("up to 20 ms after the quotes"));
        assertThat(late.measures().liquidity().trading()).isEqualTo(prompt);
    }

    @Test
    void otherWaysInWhichTheTwoDoNotBelongTogetherAreNamed() {
        Map.of(
                        "ingest.lot-size", changed(0, 100, 0),
                        "if the trades are in lots", changed(0, 0.01, 0),
                        "trades.columns.side = none", changed(0, 1, -1),
                        "with no continuous trading", UNSIGNED.subList(0, UNSIGNED.size() / 4),
                        "whole seconds",
                                UNSIGNED.stream()
                                        .map(trade -> new Trade(
                                                trade.nanos() / SECOND * SECOND,
                                                trade.price(),
                                                trade.size(),
                                                0,
                                                trade.kind()))
                                        .toList(),
                        "scale of prices",
                                UNSIGNED.stream()
                                        .map(trade -> new Trade(
                                                trade.nanos(), 100 * trade.price(), trade.size(), 0, trade.kind()))
                                        .toList())
                .forEach((words, trades) -> assertThat(
                                measure("model = none", trades).fit().message())
                        .contains(words));
        assertThat(measure("model = none", TRADES).fit().status()).isEqualTo(Status.OK);
    }

    @Test
    void faultsInAPartOfTheDayAreNamed() {
        long start = FLOW.get(0).nanos();
        List<Trade> jumping = UNSIGNED.stream()
                .map(trade -> new Trade(
                        trade.nanos() + (trade.nanos() > start + 2700 * SECOND ? 2 * SECOND : 0),
                        trade.price(),
                        trade.size(),
                        0,
                        trade.kind()))
                .toList();
        List<Trade> holed = UNSIGNED.stream()
                .filter(trade -> Math.abs(trade.nanos() - start - 1800 * SECOND) > 700 * SECOND)
                .toList();

        assertThat(measure("model = none", jumping).fit().message()).contains("2 s apart in a part of the day");
        assertThat(measure("model = none", holed).fit().message()).contains("from 10:18 to 10:41 with no continuous");
        assertThat(measure("model = none", QUOTES.subList(0, QUOTES.size() / 2), UNSIGNED)
                        .fit()
                        .message())
                .contains("outside the session 10:00-10:3");
    }

    @Test
    void quotesWithoutSizesShowAWrongClockByTheirPrices() {
        List<Quote> prices = QUOTES.stream()
                .map(quote -> Quote.of(quote.nanos(), 0, quote.bid(), quote.ask(), Double.NaN, Double.NaN))
                .toList();

        assertThat(measure("model = none", prices, UNSIGNED).fit().status()).isEqualTo(Status.OK);
        assertThat(measure("model = none", prices, changed(SECOND, 1, 0)).fit().message())
                .contains("1 s ahead of");
    }

    @Test
    void aDayThatTheModelRefusesStillHasItsLiquidityAndItsFairPrice() {
        // The queue-reactive model refuses quotes that have no events.
        CalibrationOptions options = options("model = queue-reactive, efficient-prices.clock = 1");
        List<Quote> noEvents = QUOTES.stream()
                .map(quote -> quote.withColumns(OrderEvent.emptyColumns(1)))
                .toList();
        CalibrationOptions none = options("model = none, efficient-prices.clock = 1");

        StockReviewer.Reviewed failed = priced(options, noEvents, UNSIGNED);
        StockReviewer.Reviewed plain = priced(none, QUOTES, UNSIGNED);

        assertThat(failed.result().fit().status()).isEqualTo(Status.FAILED);
        assertThat(failed.result().measures()).isEqualTo(plain.result().measures());
        assertThat(failed.result().measures().liquidity().whole().volume()).isEqualTo(volume());
        assertThat(failed.prices().points())
                .hasSize(3600)
                .isEqualTo(plain.prices().points())
                .allMatch(point -> Double.isFinite(point.fairPrice()));
    }

    @Test
    void aFairPriceUsesEarlierTradesAndNoLaterOne() {
        CalibrationOptions options = options("model = none, efficient-prices.clock = 1");
        long cut = FLOW.get(0).nanos() + 1200 * SECOND;
        List<Trade> thenLate = Stream.concat(
                        UNSIGNED.stream().filter(trade -> trade.nanos() <= cut),
                        changed(SECOND, 7, 0).stream().filter(trade -> trade.nanos() > cut))
                .toList();

        List<EfficientPrices.Point> expected =
                priced(options, QUOTES, UNSIGNED).prices().points();
        List<EfficientPrices.Point> found =
                priced(options, QUOTES, thenLate).prices().points();

        assertThat(found.subList(0, 1201)).isEqualTo(expected.subList(0, 1201));
        assertThat(found.get(1300)).isNotEqualTo(expected.get(1300));
    }

    /** Prices these ticks with what the sound ones teach, as if they had been an earlier day's. */
    private static StockReviewer.Reviewed priced(CalibrationOptions options, List<Quote> quotes, List<Trade> trades) {
        StockCalibrator calibrator = new StockCalibrator(options);
        StockResult earlier =
                calibrator.fit(DAY, new Listed(quotes), rows(UNSIGNED)).result();
        return new StockReviewer(options)
                .review(calibrator.fit(DAY, new Listed(quotes), rows(trades)), List.of(earlier), false);
    }

    private static StockResult measure(String settings, List<Trade> trades) {
        return measure(settings, QUOTES, trades);
    }

    private static StockResult measure(String settings, List<Quote> quotes, List<Trade> trades) {
        return new StockCalibrator(options(settings))
                .fit(DAY, new Listed(quotes), rows(trades))
                .result();
    }

    private static List<Trade> changed(long later, double sizeFactor, int signFactor) {
        return TRADES.stream()
                .map(trade -> new Trade(
                        trade.nanos() + later,
                        trade.price(),
                        sizeFactor * trade.size(),
                        signFactor * trade.sign(),
                        trade.kind()))
                .toList();
    }

    private static double volume() {
        return TRADES.stream().mapToDouble(Trade::size).sum();
    }

    private static Ticks rows(List<Trade> trades) {
        return new Listed(trades.stream().map(Trade::asRow).toList());
    }

    private static List<String> events(Observation day) {
        Tape tape = day.tape();
        return IntStream.range(0, tape.events())
                .map(tape::eventRow)
                .mapToObj(row -> tape.end(row) + " " + tape.event(row))
                .toList();
    }

    private static CalibrationOptions options(String settings) {
        return CalibrationSettings.options(SettingsLoader.parse("window = \"10:00-11:00\", " + settings));
    }
}
