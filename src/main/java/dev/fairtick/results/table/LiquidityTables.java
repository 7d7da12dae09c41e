package dev.fairtick.results.table;

import dev.fairtick.book.Window;
import dev.fairtick.calibration.liquidity.Liquidity;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Finding;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/**
 * The table {@code liquidity}, with a row for each stock-day, and the table {@code intraday_profiles}, with one for
 * each half hour of its session.
 */
public final class LiquidityTables {
    private static final Column<Double> VOLUME = Column.number("volume");
    private static final Column<Double> PRICE = Column.number("price");
    private static final Column<Double> DAILY_VOLATILITY = Column.number("daily_volatility");
    private static final Column<Double> SPREAD = Column.number("spread");
    private static final Column<Double> SPREAD_BPS = Column.number("spread_bps");
    private static final Column<Double> QUEUE = Column.number("queue");
    private static final Column<Double> LAMBDA = Column.number("kyle_lambda");
    private static final Column<Double> LAMBDA_STD_ERROR = Column.number("kyle_lambda_std_error");
    private static final Column<Long> TRADES = Column.count("trades");
    private static final Column<Double> VWAP = Column.number("vwap");
    private static final Column<Double> OFF_EXCHANGE_SHARE = Column.number("off_exchange_share");
    private static final Column<Double> AUCTION_SHARE = Column.number("auction_share");
    private static final Column<Double> JOINED_SHARE = Column.number("joined_share");
    private static final Column<String> SESSION = Column.text("session");
    private static final Column<String> START_TIME = Column.text("start_time");
    private static final Column<Long> START_NS = Column.count("start_ns");
    private static final Column<Long> END_NS = Column.count("end_ns");
    private static final Column<Double> VOLUME_SHARE = Column.number("volume_share");
    private static final Column<Double> VOLATILITY = Column.number("volatility");

    private LiquidityTables() {}

    /** The rows of both tables. */
    public static List<ResultRow> write(Liquidity liquidity) {
        List<ResultRow> rows = new ArrayList<>(List.of(writeDay(liquidity)));
        for (Liquidity.Interval part : liquidity.profile()) {
            Instant start = Instant.ofEpochSecond(0, part.span().start());
            rows.add(intervalRow(Table.INTRADAY_PROFILES, part, liquidity.tickSize())
                    .set(
                            START_TIME,
                            LocalTime.ofInstant(start, liquidity.zone()).toString())
                    .set(START_NS, part.span().start())
                    .set(END_NS, part.span().end())
                    .set(VOLUME_SHARE, part.volume() / liquidity.whole().volume())
                    .set(VOLATILITY, part.volatility()));
        }
        return rows;
    }

    /** A day's row, with any rows of its profile. */
    public static Liquidity read(LocalDate date, ResultRow row, List<ResultRow> profile) {
        Window session = Window.parse(row.text(SESSION));
        ZoneId zone = ZoneId.of(row.text(Column.TIME_ZONE));
        double tickSize = row.number(Column.TICK_SIZE);
        double price = row.number(PRICE);
        Liquidity.Interval whole = new Liquidity.Interval(
                session.on(date, zone),
                row.number(Column.SECONDS_OBSERVED),
                row.number(VOLUME),
                row.number(DAILY_VOLATILITY),
                tickSize > 0 ? row.number(SPREAD) * tickSize : row.number(SPREAD_BPS) * price / 1e4,
                row.number(QUEUE));
        Liquidity.Trading trading = row.get(TRADES) == null
                ? null
                : new Liquidity.Trading(
                        row.count(TRADES),
                        row.number(VWAP),
                        row.number(OFF_EXCHANGE_SHARE),
                        row.number(AUCTION_SHARE),
                        row.number(JOINED_SHARE),
                        new Estimate(row.number(LAMBDA), row.number(LAMBDA_STD_ERROR)));
        List<Liquidity.Interval> parts = profile.stream()
                .map(part -> new Liquidity.Interval(
                        new Window.Span(part.count(START_NS), part.count(END_NS)),
                        part.number(Column.SECONDS_OBSERVED),
                        part.number(VOLUME),
                        part.number(VOLATILITY),
                        part.number(SPREAD) * tickSize,
                        part.number(QUEUE)))
                .toList();
        return new Liquidity(
                session, zone, tickSize, price, whole, trading, parts, Finding.split(row.text(Verdict.MESSAGE)));
    }

    private static ResultRow writeDay(Liquidity liquidity) {
        ResultRow row = intervalRow(Table.LIQUIDITY, liquidity.whole(), liquidity.tickSize())
                .set(PRICE, liquidity.price())
                .set(DAILY_VOLATILITY, liquidity.whole().volatility())
                .set(SPREAD_BPS, liquidity.spreadInBasisPoints())
                .set(Column.TICK_SIZE, liquidity.tickSize())
                .set(SESSION, liquidity.session().text())
                .set(Column.TIME_ZONE, liquidity.zone().getId());
        Liquidity.Trading trading = liquidity.trading();
        if (trading != null) {
            row.set(LAMBDA, trading.lambda().value())
                    .set(LAMBDA_STD_ERROR, trading.lambda().stdError())
                    .set(TRADES, trading.trades())
                    .set(VWAP, trading.vwap())
                    .set(OFF_EXCHANGE_SHARE, trading.offExchangeShare())
                    .set(AUCTION_SHARE, trading.auctionShare())
                    .set(JOINED_SHARE, trading.joinedShare());
        }
        return Verdict.write(row, liquidity.findings().isEmpty() ? Status.OK : Status.SUSPECT, liquidity.findings());
    }

    private static ResultRow intervalRow(Table table, Liquidity.Interval part, double tickSize) {
        return new ResultRow(table)
                .set(VOLUME, part.volume())
                .set(SPREAD, part.spread() / tickSize)
                .set(QUEUE, part.queue())
                .set(Column.SECONDS_OBSERVED, part.seconds());
    }
}
