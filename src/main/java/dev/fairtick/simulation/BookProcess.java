package dev.fairtick.simulation;

import dev.fairtick.BadInputException;
import dev.fairtick.book.OrderBook;
import dev.fairtick.book.OrderKind;
import dev.fairtick.book.Piles;
import dev.fairtick.book.QueueModel;
import dev.fairtick.book.Side;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One stock's book along a path. While the efficient price is held, the rates are constant between events, so events
 * are drawn exactly: the next comes when the total rate has used up an exponential draw. The loop does not allocate.
 */
final class BookProcess implements StockProcess {
    /** So many events with the efficient price held once are a rate that feeds itself. */
    private static final int MAX_BURST = 1_000_000;

    /** Takes each event just after it has changed the book. Prices are in ticks. */
    @FunctionalInterface
    interface Observer {
        void accept(double time, QueueModel.Channel channel, long price, long shares, long fromPrice);
    }

    private final BookStock stock;
    private final RateTable rates;
    private final Law[] sizes;
    private final Law[] destinations;
    private final double[] totals;
    private final @Nullable Observer observer;
    private @Nullable TradeObserver trades;

    private SplittableRandom ofEvents;
    private SplittableRandom ofMarks;
    private SplittableRandom ofLevels;
    private boolean sweeping;
    private int burst;
    private OrderBook book;
    private double time;
    private double efficient;
    private double hazardLeft;
    private long events;

    BookProcess(BookStock stock, @Nullable Observer observer) {
        this.stock = stock;
        this.observer = observer;
        rates = new RateTable(stock);
        totals = new double[rates.channels.length];
        sizes = Arrays.stream(rates.events)
                .map(event -> stock.sizes().orders().getOrDefault(event, Law.constant(1)))
                .toArray(Law[]::new);
        destinations = IntStream.range(0, totals.length)
                .mapToObj(c -> stock.sizes()
                        .destinations()
                        .getOrDefault(rates.events[c], otherPiles(rates.channels[c].pile())))
                .toArray(Law[]::new);
        restart(0);
    }

    @Override
    public void restart(long seed) {
        SplittableRandom source = new SplittableRandom(seed);
        ofEvents = source;
        ofMarks = source;
        ofLevels = source;
        burst = 0;
        book = new OrderBook(
                stock.model().piles(),
                Math.round(stock.price() / stock.tickSize()),
                () -> stock.sizes().opening().draw(source),
                () -> stock.sizes().refill().draw(sweeping ? ofLevels : ofMarks));
        time = 0;
        events = 0;
        efficient = book.referencePrice();
        hazardLeft = source.nextExponential();
        refresh();
    }

    @Override
    public void drawEventsFrom(long events, long marks) {
        ofEvents = new SplittableRandom(events);
        ofMarks = new SplittableRandom(marks);
        hazardLeft = ofEvents.nextExponential();
    }

    @Override
    public void drawLevelsFrom(SplittableRandom levels) {
        ofLevels = levels;
    }

    @Override
    public void observeTrades(TradeObserver observer) {
        trades = observer;
    }

    @Override
    public long price(Side side) {
        return book.price(side, book.best(side));
    }

    @Override
    public double sharesAt(Side side, long price) {
        long pile = side.outward() * (price - book.price(side, 0));
        return pile < 1 ? 0 : pile > book.piles() ? Double.NaN : (double) book.size(side, (int) pile);
    }

    @Override
    public Piles book() {
        return book;
    }

    @Override
    public long events() {
        return events;
    }

    @Override
    public double efficientPrice() {
        return efficient;
    }

    @Override
    public void shiftEfficientPrice(double ticks) {
        efficient += ticks;
        rates.setGap(efficient - book.referencePrice());
    }

    @Override
    public double sweep(Side side, double shares) {
        sweeping = true;
        double paid = book.sweep(side, Math.round(shares));
        sweeping = false;
        refresh();
        return paid;
    }

    @Override
    public void runUntil(double end) {
        while (true) {
            double total = totalRate();
            double hazard = total * (end - time);
            if (hazard <= hazardLeft) {
                hazardLeft -= hazard;
                time = end;
                burst = 0;
                return;
            }
            runEvent(total);
        }
    }

    @Override
    public double nextEventTime() {
        return time + hazardLeft / totalRate();
    }

    @Override
    public void runNextEvent() {
        runEvent(totals[totals.length - 1]);
    }

    private double totalRate() {
        double total = rates.accumulate(totals);
        if (burst > MAX_BURST || !(total < Double.POSITIVE_INFINITY)) {
            throw explosion();
        }
        return total;
    }

    private void runEvent(double total) {
        burst++;
        time += hazardLeft / total;
        hazardLeft = ofEvents.nextExponential();
        int chosen = choose(ofEvents.nextDouble() * total);
        double before = book.referencePrice();
        apply(chosen);
        double move = book.referencePrice() - before;
        if (move == 0 && rates.channels[chosen].kind() != OrderKind.MODIFY) {
            rates.readPile(book, chosen);
        } else if (Math.abs(move) == 1) {
            rates.shiftGap((int) move);
            rates.readBook(book);
        } else {
            refresh();
        }
    }

    private void refresh() {
        rates.setGap(efficient - book.referencePrice());
        rates.readBook(book);
    }

    /** Counts without a branch, since where a search would stop cannot be predicted. */
    private int choose(double draw) {
        int chosen = 0;
        for (int c = 0; c < totals.length - 1; c++) {
            chosen += (int) (~Double.doubleToRawLongBits(draw - totals[c]) >>> 63);
        }
        return chosen;
    }

    private void apply(int chosen) {
        QueueModel.Channel channel = rates.channels[chosen];
        Side side = channel.side();
        int from = channel.pile();
        int to = from;
        long shares = sizes[chosen].draw(ofMarks);
        long origin = observer == null ? 0 : book.price(side, 0);
        if (channel.kind() == OrderKind.LIMIT) {
            to = from > 0 ? from : -ofMarks.nextInt(book.best(side.opposite()) - 1);
            book.add(side, to, shares);
        } else {
            boolean clears = channel.kind() == OrderKind.MARKET
                    && ofMarks.nextDouble() < stock.sizes().clearing();
            shares = Math.min(clears ? Long.MAX_VALUE : shares, book.size(side, from));
            if (trades != null && channel.kind() == OrderKind.MARKET) {
                trades.accept(time, side, book.price(side, from), (double) shares);
            }
            if (channel.kind() == OrderKind.MODIFY) {
                to = destination(chosen, side, from);
                book.move(side, from, to, shares);
            } else {
                book.remove(side, from, shares);
            }
        }
        events++;
        if (observer != null) {
            observer.accept(
                    time, channel, origin + (long) side.outward() * to, shares, origin + (long) side.outward() * from);
        }
    }

    /** A pile that the other side has reached gives way to the nearest that is allowed. */
    private int destination(int channel, Side side, int from) {
        int to = (int)
                Math.min(book.piles(), Math.max(destinations[channel].draw(ofMarks), 2 - book.best(side.opposite())));
        return to != from ? to : from < book.piles() ? from + 1 : from - 1;
    }

    private Law otherPiles(int pile) {
        return Law.empirical(LongStream.rangeClosed(1, Math.max(2, stock.model().piles()))
                .filter(other -> other != pile)
                .boxed()
                .collect(Collectors.toMap(other -> other, other -> 1.0)));
    }

    private BadInputException explosion() {
        long largest = Stream.of(Side.values())
                .mapToLong(side -> book.size(side, book.best(side)))
                .max()
                .orElseThrow();
        return new BadInputException(String.format(
                Locale.ROOT,
                "the simulated rates of %s explode after %.4g s, with S - P at %.4g ticks and a pile of %d: check the"
                        + " signs of the coefficients, and that they are in ticks and queue units",
                stock.symbol(),
                time,
                efficient - book.referencePrice(),
                largest));
    }
}
