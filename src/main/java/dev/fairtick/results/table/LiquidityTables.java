package dev.fairtick.results.table;

import dev.fairtick.book.Window;
import dev.fairtick.calibration.liquidity.Liquidity;
import dev.fairtick.calibration.liquidity.Minutes;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Finding;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The table {@code liquidity}, with a row for each stock-day; {@code intraday_profiles}, with one for each half hour of
 * its session; and {@code minute_series}, whose one row lists its minutes.
 */
public final class LiquidityTables {
    private static final Column<Double> DAILY_VOLATILITY = Column.number("daily_volatility");
    private static final Column<Double> SPREAD = Column.number("spread");
    private static final Column<Double> QUEUE = Column.number("queue");
    private static final Column<Long> TRADES = Column.count("trades");
    private static final Column<Double> VWAP = Column.number("vwap");
    private static final Column<Double> OFF_EXCHANGE_SHARE = Column.number("off_exchange_share");
    private static final Column<Double> AUCTION_SHARE = Column.number("auction_share");
    private static final Column<Double> JOINED_SHARE = Column.number("joined_share");
    private static final Column<String> SESSION = Column.text("session");
    private static final Column<Long> END_NS = Column.count("end_ns");
    private static final Column<Double> VOLUME_SHARE = Column.number("volume_share");
    private static final Column<String> MOVES = Column.text("moves");
    private static final Column<String> FLOWS = Column.text("flows");
    private static final Column<String> SPREADS = Column.text("spreads");

    private LiquidityTables() {}

    /** The rows of all three tables. */
    public static List<ResultRow> write(Liquidity liquidity) {
        List<ResultRow> rows = new ArrayList<>(List.of(writeDay(liquidity)));
        Minutes minutes = liquidity.minutes();
        rows.add(new ResultRow(Table.MINUTE_SERIES)
                .set(Column.START_NS, minutes.start())
                .set(MOVES, listed(minutes.moves()))
                .setUnlessEmpty(FLOWS, listed(minutes.flows()))
                .set(SPREADS, listed(minutes.spreads())));
        for (Liquidity.Interval part : liquidity.profile()) {
            Instant start = Instant.ofEpochSecond(0, part.span().start());
            rows.add(intervalRow(Table.INTRADAY_PROFILES, part, liquidity.tickSize())
                    .set(
                            Column.START_TIME,
                            LocalTime.ofInstant(start, liquidity.zone()).toString())
                    .set(Column.START_NS, part.span().start())
                    .set(END_NS, part.span().end())
                    .set(VOLUME_SHARE, part.volume() / liquidity.whole().volume())
                    .set(Column.VOLATILITY, part.volatility()));
        }
        return rows;
    }

    /** By symbol, from a day's rows of {@code liquidity} and any of the other two tables. */
    public static Map<String, Liquidity> read(LocalDate date, List<ResultRow> rows) {
        Map<String, List<ResultRow>> further = rows.stream()
                .filter(row -> row.table() == Table.INTRADAY_PROFILES || row.table() == Table.MINUTE_SERIES)
                .collect(Collectors.groupingBy(row -> row.text(Column.SYMBOL)));
        Map<String, Liquidity> stocks = new TreeMap<>();
        rows.stream()
                .filter(row -> row.table() == Table.LIQUIDITY)
                .forEach(row -> stocks.put(
                        row.text(Column.SYMBOL),
                        read(date, row, further.getOrDefault(row.text(Column.SYMBOL), List.of()))));
        return stocks;
    }

    private static Liquidity read(LocalDate date, ResultRow row, List<ResultRow> further) {
        Window session = Window.parse(row.text(SESSION));
        ZoneId zone = ZoneId.of(row.text(Column.TIME_ZONE));
        double tickSize = row.number(Column.TICK_SIZE);
        double price = row.number(Column.PRICE);
        Liquidity.Interval whole = new Liquidity.Interval(
                session.on(date, zone),
                row.number(Column.SECONDS_OBSERVED),
                row.number(Column.VOLUME),
                row.number(DAILY_VOLATILITY),
                tickSize > 0 ? row.number(SPREAD) * tickSize : row.number(Column.SPREAD_BPS) * price / 1e4,
                row.number(QUEUE));
        Liquidity.Trading trading = row.get(TRADES) == null
                ? null
                : new Liquidity.Trading(
                        row.count(TRADES),
                        row.number(VWAP),
                        row.number(OFF_EXCHANGE_SHARE),
                        row.number(AUCTION_SHARE),
                        row.number(JOINED_SHARE),
                        new Estimate(row.number(Column.LAMBDA), row.number(Column.LAMBDA_STD_ERROR)));
        List<Liquidity.Interval> parts = further.stream()
                .filter(part -> part.table() == Table.INTRADAY_PROFILES)
                .map(part -> new Liquidity.Interval(
                        new Window.Span(part.count(Column.START_NS), part.count(END_NS)),
                        part.number(Column.SECONDS_OBSERVED),
                        part.number(Column.VOLUME),
                        part.number(Column.VOLATILITY),
                        part.number(SPREAD) * tickSize,
                        part.number(QUEUE)))
                .toList();
        Minutes minutes = further.stream()
                .filter(series -> series.table() == Table.MINUTE_SERIES)
                .findFirst()
                .map(series -> new Minutes(
                        series.count(Column.START_NS),
                        numbers(series.text(MOVES)),
                        numbers(series.text(FLOWS)),
                        numbers(series.text(SPREADS))))
                .orElse(Minutes.NONE);
        return new Liquidity(
                session,
                zone,
                tickSize,
                price,
                whole,
                trading,
                parts,
                minutes,
                Finding.split(row.text(Verdict.MESSAGE)));
    }

    private static ResultRow writeDay(Liquidity liquidity) {
        ResultRow row = intervalRow(Table.LIQUIDITY, liquidity.whole(), liquidity.tickSize())
                .set(Column.PRICE, liquidity.price())
                .set(DAILY_VOLATILITY, liquidity.whole().volatility())
                .set(Column.SPREAD_BPS, liquidity.spreadInBasisPoints())
                .set(Column.TICK_SIZE, liquidity.tickSize())
                .set(SESSION, liquidity.session().text())
                .set(Column.TIME_ZONE, liquidity.zone().getId());
        Liquidity.Trading trading = liquidity.trading();
        if (trading != null) {
            row.set(Column.LAMBDA, trading.lambda().value())
                    .set(Column.LAMBDA_STD_ERROR, trading.lambda().stdError())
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
                .set(Column.VOLUME, part.volume())
                .set(SPREAD, part.spread() / tickSize)
                .set(QUEUE, part.queue())
                .set(Column.SECONDS_OBSERVED, part.seconds());
    }

    private static String listed(float[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(n -> Float.toString(values[n]))
                .collect(Collectors.joining(","));
    }

    private static float[] numbers(String list) {
        String[] words = list.isEmpty() ? new String[0] : list.split(",", -1);
        float[] values = new float[words.length];
        IntStream.range(0, words.length).forEach(n -> values[n] = Float.parseFloat(words[n]));
        return values;
    }
}
