package dev.fairtick.execution.venue;

import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;
import dev.fairtick.book.top.Levels;
import dev.fairtick.book.trade.Trade;
import dev.fairtick.execution.Print;
import java.util.function.LongToDoubleFunction;

/** One stock's recorded day from some instant on, as an exchange. The record goes on as it did, whatever is traded. */
public final class ReplayedExchange implements Exchange {
    private final RecordedDay day;
    private final RecordedQuotes quotes;
    private final long start;
    private final LongToDoubleFunction fairPrices;
    private final ReplayedSide bids;
    private final ReplayedSide asks;
    private final Book book = new Book();

    private int row;
    private int nextTrade;
    private long now;

    /** The time that was last asked for, in seconds and as an instant. */
    private double until;

    private long limit;

    /**
     * Starts after the rows and trades of an instant, which must not be before the first good quote.
     *
     * @param fairPrices gives the latest forecast at an instant, in price units, or NaN
     */
    public ReplayedExchange(RecordedDay day, long start, LongToDoubleFunction fairPrices) {
        this.day = day;
        this.start = start;
        this.fairPrices = fairPrices;
        quotes = day.quotes;
        now = start;
        limit = start;
        row = quotes.rowAt(start);
        if (row < 0) {
            throw new IllegalArgumentException("start must not be before the first good quote");
        }
        nextTrade = day.trades.countUpTo(start);
        bids = new ReplayedSide(quotes, Side.BID, row, day.sharesPerTick(start));
        asks = new ReplayedSide(quotes, Side.ASK, row, day.sharesPerTick(start));
    }

    /** The shares that were taken beyond the known depth, at prices that are only assumed. */
    public double pastDepth() {
        return bids.pastDepth() + asks.pastDepth();
    }

    @Override
    public Listing listing(int stock) {
        return day.listing();
    }

    @Override
    public double time() {
        return now == limit ? until : (now - start) / 1e9;
    }

    @Override
    public double end() {
        return (day.end() - start) / 1e9;
    }

    @Override
    public void advance(double until, Listener listener) {
        this.until = until;
        limit = start + Math.round(until * 1e9);
        boolean needsQuotes = listener.needsQuotes();
        long nextTradeAt = nextTradeNanos();
        long nextQuoteAt = nextQuoteNanos();
        for (long at = Math.min(nextTradeAt, nextQuoteAt); at <= limit; at = Math.min(nextTradeAt, nextQuoteAt)) {
            now = at;
            for (; nextTradeAt == at; nextTradeAt = nextTradeNanos()) {
                Trade trade = day.trades.get(nextTrade++);
                if (trade.kind() == Trade.Kind.CONTINUOUS) {
                    listener.trade(
                            0, new Print(time(), trade.price() / day.listing().tickSize(), trade.size(), trade.sign()));
                }
            }
            for (; nextQuoteAt == at; nextQuoteAt = nextQuoteNanos()) {
                row++;
                bids.nextRow();
                asks.nextRow();
                if (needsQuotes) {
                    listener.quote(0);
                }
            }
            if (needsQuotes && listener.wantsPause()) {
                return;
            }
        }
        now = limit;
    }

    @Override
    public boolean isOpen(int stock) {
        return now <= quotes.goodUntil[row];
    }

    @Override
    public Levels levels(int stock) {
        return book;
    }

    @Override
    public Piles piles(int stock) {
        return book;
    }

    @Override
    public double take(int stock, Side side, double shares) {
        return of(side).take(shares);
    }

    @Override
    public double fairPrice(int stock) {
        return fairPrices.applyAsDouble(now) / day.listing().tickSize();
    }

    private ReplayedSide of(Side side) {
        return side == Side.BID ? bids : asks;
    }

    private long nextQuoteNanos() {
        return row + 1 < quotes.count ? quotes.nanos[row + 1] : Long.MAX_VALUE;
    }

    private long nextTradeNanos() {
        return nextTrade < day.trades.count() ? day.trades.nanos(nextTrade) : Long.MAX_VALUE;
    }

    /** With an even spread, its reference price is half a tick above the mid. */
    private final class Book implements Levels, Piles {
        @Override
        public long price(Side side) {
            return of(side).price();
        }

        @Override
        public double sharesAt(Side side, long price) {
            return of(side).sharesAt(price);
        }

        @Override
        public double queue(Side side) {
            return of(side).queue();
        }

        @Override
        public int piles() {
            return Math.max(
                    Math.max(best(Side.BID), pileOf(bids.deepestPrice())),
                    Math.max(best(Side.ASK), pileOf(asks.deepestPrice())));
        }

        @Override
        public double referencePrice() {
            return Math.floor(mid()) + 0.5;
        }

        @Override
        public long size(Side side, int pile) {
            double shares = pile == best(side) ? queue(side) : sharesAt(side, price(side, pile));
            return shares > 0 ? Math.max(1, Math.round(shares)) : 0;
        }

        @Override
        public int best(Side side) {
            return pileOf(price(side));
        }

        private int pileOf(long price) {
            return (int) (Math.abs(price - referencePrice()) + 0.5);
        }
    }
}
