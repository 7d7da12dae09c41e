package dev.fairtick.simulation;

import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.OrderKind;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Side;
import dev.fairtick.book.Window;
import dev.fairtick.book.top.TopEvent;
import dev.fairtick.simulation.top.TopBook;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a path of a {@link BestQuoteMarket} into the rows of a lake: the top of the book after each event. */
final class TopQuotes {
    private static final double[] NO_COLUMNS = {};

    private final BestQuoteMarket market;
    private final Window.Span span;
    private final Simulator.Listener listener;
    private final BookPath path;
    private final double[] ticksPerUnit;
    private final boolean[] hasFlow;

    /** Each stock's latest quote. */
    private final @Nullable Quote[] last;

    private TopQuotes(BestQuoteMarket market, Window.Span span, long seed, Simulator.Listener listener) {
        this.market = market;
        this.span = span;
        this.listener = listener;
        int stocks = market.stocks().size();
        ticksPerUnit = new double[stocks];
        hasFlow = new boolean[stocks];
        for (int i = 0; i < stocks; i++) {
            ticksPerUnit[i] = Simulator.ticksPerUnit(market.tickSize(i));
            hasFlow[i] = market.stocks().get(i).hasMarketOrders();
        }
        last = new Quote[stocks];
        path = market.path(seed, stock -> (time, event, side, book) -> quote(stock, time, event, side));
    }

    static void run(BestQuoteMarket market, Window.Span span, long seed, Simulator.Listener listener) {
        TopQuotes quotes = new TopQuotes(market, span, seed, listener);
        IntStream.range(0, market.stocks().size()).forEach(stock -> quotes.quote(stock, 0, null, Side.BID));
        quotes.path.advanceTo(span.seconds());
        IntStream.range(0, market.stocks().size())
                .forEach(stock -> quotes.quote(stock, span.seconds(), null, Side.BID));
    }

    private void quote(int stock, double time, @Nullable TopEvent event, Side side) {
        TopBook book = (TopBook) path.book(stock);
        Quote before = last[stock];
        long row = before == null ? 0 : before.seq() + 1;
        Simulator.checkQuote(market.stocks().get(stock).symbol(), book.price(Side.BID), row);
        double unit = ticksPerUnit[stock];
        Quote quote = Quote.of(
                span.start() + Math.round(time * 1e9),
                row,
                book.price(Side.BID) / unit,
                book.price(Side.ASK) / unit,
                book.shares(Side.BID),
                book.shares(Side.ASK),
                hasFlow[stock] ? OrderEvent.emptyColumns(1) : NO_COLUMNS);
        if (hasFlow[stock] && event != null && before != null) {
            order(event, side, before, quote).writeTo(quote.columns());
        }
        last[stock] = quote;
        listener.accept(stock, quote, path.efficientPrice(stock) / unit);
    }

    /** The order that leads from one quote to the next. One that makes the price retreat has the size of the queue. */
    private static OrderEvent order(TopEvent event, Side side, Quote before, Quote after) {
        ToDoubleFunction<Quote> price = side == Side.BID ? Quote::bid : Quote::ask;
        ToDoubleFunction<Quote> size = side == Side.BID ? Quote::bidSize : Quote::askSize;
        Quote at = event.support() > 0 ? after : before;
        return new OrderEvent(
                event.support() > 0 ? OrderKind.LIMIT : event == TopEvent.MARKET ? OrderKind.MARKET : OrderKind.CANCEL,
                side,
                price.applyAsDouble(at),
                price.applyAsDouble(before) == price.applyAsDouble(after)
                        ? Math.abs(size.applyAsDouble(after) - size.applyAsDouble(before))
                        : size.applyAsDouble(at));
    }
}
