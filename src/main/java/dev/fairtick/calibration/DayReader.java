package dev.fairtick.calibration;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Findings;
import dev.fairtick.book.MidLog;
import dev.fairtick.book.Observation;
import dev.fairtick.book.Window;
import dev.fairtick.book.top.TopOfBook;
import dev.fairtick.book.trade.Trade;
import dev.fairtick.book.trade.Trades;
import dev.fairtick.calibration.liquidity.Liquidity;
import dev.fairtick.calibration.liquidity.LiquidityMeter;
import dev.fairtick.calibration.liquidity.Session;
import dev.fairtick.calibration.liquidity.SignedTrades;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a stock-day's quotes and trades, measures its liquidity, and turns the quotes into the model's events. */
record DayReader(StockDay day, CalibrationOptions options) {
    /**
     * What reading gave.
     *
     * @param observation null if the model refuses the quotes
     * @param refusal why it does; otherwise null
     * @param quotes null unless the options ask for prices
     */
    record Read(
            ZoneId zone,
            @Nullable Observation observation,
            @Nullable BadInputException refusal,
            @Nullable Liquidity liquidity,
            @Nullable DayQuotes quotes) {
        Observation orRefuse() {
            if (observation == null) {
                throw Objects.requireNonNull(refusal);
            }
            return observation;
        }
    }

    /** What is taken from the day before its events are: the trades to join are none if there is a doubt of them. */
    private record Measured(
            @Nullable Liquidity liquidity,
            Trades toJoin,
            Findings ofTrades,
            @Nullable DayQuotes quotes) {}

    /** Takes the trades, if there are any apart from the quotes. */
    Read read(Ticks ticks, @Nullable Ticks trades) throws IOException {
        int count = ticks.count();
        ZoneId zone = ticks.zone();
        DayLogs logs = new DayLogs(options, count);
        ticks.forEach(zone, logs);
        Measured measured = measure(logs, ticks, readTrades(trades, zone), zone);
        Window.Span window = options.window().on(day.date(), zone);
        List<Finding> doubts = new ArrayList<>(ticks.doubts(window));
        doubts.addAll(measured.ofTrades().suspicions());
        try {
            return new Read(
                    zone, observe(logs, measured, window, doubts), null, measured.liquidity(), measured.quotes());
        } catch (BadInputException e) {
            return new Read(zone, null, e, measured.liquidity(), measured.quotes());
        }
    }

    private Trades readTrades(@Nullable Ticks rows, ZoneId zone) throws IOException {
        Trades.Builder trades = new Trades.Builder();
        if (rows != null && rows.count() > 0) {
            rows.forEach(zone, row -> {
                // A row that is no volume, such as an official price, has no size.
                if (Trade.in(row).size() > 0) {
                    trades.add(Trade.in(row));
                }
            });
        }
        return trades.build().shifted(Math.round(1e9 * options.wholeDay().tradeShift()));
    }

    private Measured measure(DayLogs logs, Ticks ticks, Trades apart, ZoneId zone) throws IOException {
        MidLog mids = logs.takeMids();
        double tickSize = tickSize(mids);
        boolean areApart = apart.count() > 0;
        SignedTrades signed = SignedTrades.of(areApart ? apart : logs.executions(), areApart, mids, tickSize);
        Window.Span window = options.window().on(day.date(), zone);
        Window session = Optional.ofNullable(options.wholeDay().session())
                .or(() -> Optional.of(options.window()).filter(Window::passesMidnight))
                .or(() -> Session.of(mids, tickSize, day.date(), zone))
                .orElse(options.window());
        Window.Span hours = session.on(day.date(), zone);
        LiquidityMeter meter = new LiquidityMeter(
                mids, tickSize, session, day.date(), zone, options.cleaning().maxSilence());
        List<Finding> ofQuotes = new ArrayList<>(ticks.doubts(hours));
        ofQuotes.addAll(doubtsOfSession(mids, tickSize, hours));
        if (options.wholeDay().session() == null && !session.passesMidnight()) {
            ofQuotes.addAll(signed.findingsOutside(session, hours));
        }

        Window.Span quoted = meter.quoted().orElse(window);
        List<Finding> doubts = signed.findingsIn(
                new Window.Span(Math.max(window.start(), quoted.start()), Math.min(window.end(), quoted.end())), zone);
        Window.Span lesson =
                new Window.Span(Math.min(window.start(), hours.start()), Math.max(window.end(), hours.end()));
        return new Measured(
                meter.quoted().isPresent() ? meter.measure(signed, ofQuotes) : null,
                doubts.isEmpty() ? signed.aligned() : Trades.NONE,
                new Findings(null, signed.notes(), doubts),
                options.prices().clock() > 0
                        ? new DayQuotes(logs.events, mids, signed.asReported(), window, lesson, doubts.isEmpty())
                        : null);
    }

    /** The quotes of the session are checked as those of the window are. */
    private List<Finding> doubtsOfSession(MidLog mids, double tickSize, Window.Span hours) {
        try {
            Findings found = mids.replay(
                            hours,
                            options.cleaning(),
                            Double.isNaN(tickSize) ? OptionalDouble.empty() : OptionalDouble.of(tickSize))
                    .findings();
            return found.fault() != null
                    ? List.of(new Finding(Doubt.BAD_DATA, found.fault()))
                    : found.suspicions().stream()
                            .map(finding -> new Finding(
                                    finding.reason(), finding.detail().replace("window", "session")))
                            .toList();
        } catch (BadInputException e) {
            return List.of(new Finding(Doubt.BAD_DATA, String.valueOf(e.getMessage())));
        }
    }

    /** NaN if the prices are on no grid. The model will refuse them, but most of the liquidity needs no tick. */
    private double tickSize(MidLog mids) {
        try {
            return options.instruments().tickSizeOf(day.symbol()).orElseGet(mids::tickSize);
        } catch (BadInputException e) {
            return Double.NaN;
        }
    }

    private Observation observe(DayLogs logs, Measured measured, Window.Span window, List<Finding> doubts) {
        OptionalDouble tickSize = options.instruments().tickSizeOf(day.symbol());
        Observation seen = logs.events.joinedWith(measured.toJoin()).replay(window, options.cleaning(), tickSize);
        TopOfBook top = logs.top == null
                ? seen.top()
                : new TopOfBook(
                        logs.top
                                .replay(window, options.cleaning(), tickSize)
                                .top()
                                .facts(),
                        List.of());
        Findings found = seen.findings();
        Findings all = new Findings(
                found.fault(),
                Stream.concat(found.notes().stream(), measured.ofTrades().notes().stream())
                        .toList(),
                Stream.concat(found.suspicions().stream(), doubts.stream()).toList());
        return new Observation(seen.tape(), seen.account(), all, seen.flow(), top);
    }
}
