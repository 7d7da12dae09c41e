package dev.fairtick.simulation;

import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.OrderKind;
import dev.fairtick.book.Piles;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Side;
import dev.fairtick.book.Window;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a path of a {@link BookMarket} into the rows of a lake: each event, and the book after it. */
final class BookQuotes {
    private final BookMarket market;
    private final Window.Span span;
    private final Simulator.Listener listener;
    private final BookPath path;
    private final double[] ticksPerUnit;
    private final long[] rows;

    private BookQuotes(BookMarket market, Window.Span span, long seed, Simulator.Listener listener) {
        this.market = market;
        this.span = span;
        this.listener = listener;
        ticksPerUnit = market.stocks().stream()
                .mapToDouble(stock -> Simulator.ticksPerUnit(stock.tickSize()))
                .toArray();
        rows = new long[ticksPerUnit.length];
        path = new BookPath(
                market,
                seed,
                stock -> (time, channel, price, shares, fromPrice) -> quote(
                        stock,
                        time,
                        new OrderEvent(
                                channel.kind(),
                                channel.side(),
                                price / ticksPerUnit[stock],
                                (double) shares,
                                channel.kind() == OrderKind.MODIFY ? fromPrice / ticksPerUnit[stock] : Double.NaN)));
    }

    static void run(BookMarket market, Window.Span span, long seed, Simulator.Listener listener) {
        BookQuotes quotes = new BookQuotes(market, span, seed, listener);
        IntStream.range(0, market.stocks().size()).forEach(stock -> quotes.quote(stock, 0, null));
        quotes.path.advanceTo(span.seconds());
        IntStream.range(0, market.stocks().size()).forEach(stock -> quotes.quote(stock, span.seconds(), null));
    }

    private void quote(int stock, double time, @Nullable OrderEvent event) {
        Piles book = path.book(stock);
        Simulator.checkQuote(market.stocks().get(stock).symbol(), book.price(Side.BID, book.piles()), rows[stock]);
        double unit = ticksPerUnit[stock];
        double[] columns = OrderEvent.emptyColumns(book.piles());
        if (event != null) {
            event.writeTo(columns);
        }
        for (Side side : Side.values()) {
            int level = 1;
            for (int pile = book.best(side) + 1; pile <= book.piles(); pile++) {
                if (book.size(side, pile) > 0) {
                    int column = OrderEvent.priceColumn(side, ++level);
                    columns[column] = book.price(side, pile) / unit;
                    columns[column + 2] = (double) book.size(side, pile);
                }
            }
        }
        int bid = book.best(Side.BID);
        int ask = book.best(Side.ASK);
        listener.accept(
                stock,
                new Quote(
                        span.start() + Math.round(time * 1e9),
                        rows[stock]++,
                        book.price(Side.BID, bid) / unit,
                        book.price(Side.ASK, ask) / unit,
                        (double) book.size(Side.BID, bid),
                        (double) book.size(Side.ASK, ask),
                        book.referencePrice() / unit,
                        false,
                        columns),
                path.efficientPrice(stock) / unit);
    }
}
