package dev.fairtick.simulation;

import dev.fairtick.BadInputException;
import dev.fairtick.Internal;
import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;
import dev.fairtick.simulation.top.TopProcess;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A path of a {@link BookMarket}, which a caller advances and may trade on. The efficient prices and each book have
 * random numbers of their own, so paths of one seed have the same efficient prices whatever is traded. An instance is
 * costly to make and cheap to {@link #restart}, and serves one thread.
 */
public final class BookPath {
    /** The most time steps of a path. */
    private static final double MAX_STEPS = 1e9;

    private final StockProcess[] books;
    private final double step;

    /** Turns independent normal draws into the efficient prices' moves over a step. */
    private final double[][] root;

    private final double[] shocks;
    private SplittableRandom random;
    private long steps;
    private double time;

    public BookPath(BookMarket market, long seed) {
        this(market, seed, stock -> null);
    }

    BookPath(BookMarket market, long seed, IntFunction<BookProcess.@Nullable Observer> observers) {
        this(
                market,
                IntStream.range(0, market.stocks().size())
                        .mapToObj(i -> new BookProcess(market.stocks().get(i), observers.apply(i)))
                        .toList(),
                seed);
    }

    /** Takes a process for each of the market's stocks. */
    BookPath(Tradable market, List<? extends StockProcess> processes, long seed) {
        books = processes.toArray(StockProcess[]::new);
        step = market.step();
        root = market.correlations().cholesky();
        for (int i = 0; i < root.length; i++) {
            for (int j = 0; j <= i; j++) {
                root[i][j] *= market.volatility(i) * Math.sqrt(step);
            }
        }
        shocks = new double[books.length];
        restart(seed);
    }

    /** A path of a market under either model that has books. */
    @Internal
    public static BookPath of(Tradable market, long seed) {
        return market instanceof BestQuoteMarket quotes
                ? new BookPath(
                        quotes, quotes.stocks().stream().map(TopProcess::new).toList(), seed)
                : new BookPath((BookMarket) market, seed);
    }

    /** Goes back to time 0, on the path of this seed. */
    public void restart(long seed) {
        random = new SplittableRandom(seed);
        for (int i = 0; i < books.length; i++) {
            books[i].restart(new SplittableRandom(random.nextLong()));
        }
        steps = 0;
        time = 0;
    }

    /** Runs every book up to a time, in seconds. Step n is centred on n times its length. */
    public void advanceTo(double end) {
        if (end / step > MAX_STEPS) {
            throw new BadInputException(
                    "the path needs more than 10^9 time steps: shorten it, or lower efficient * volatility");
        }
        while (time < end) {
            double stepEnd = (steps + 0.5) * step;
            time = Math.min(end, stepEnd);
            for (StockProcess book : books) {
                book.runUntil(time);
            }
            if (time == stepEnd) {
                diffuse();
            }
        }
    }

    /** A stock's book, which changes as the path goes on. */
    public Piles book(int stock) {
        return books[stock].book();
    }

    /** Half way between a stock's best prices, in ticks.  */
    @Internal
    public double mid(int stock) {
        Piles book = book(stock);
        return book.referencePrice() + (book.best(Side.ASK) - book.best(Side.BID)) / 2.0;
    }

    /** Takes so many shares from one side of a book, now, and returns their price in all, in ticks. */
    public double sweep(int stock, Side side, long shares) {
        return books[stock].sweep(side, shares);
    }

    /** In ticks. */
    public double efficientPrice(int stock) {
        return books[stock].efficientPrice();
    }

    /** Makes a stock's efficient price jump. */
    public void shiftEfficientPrice(int stock, double ticks) {
        books[stock].shiftEfficientPrice(ticks);
    }

    /** The events of all stocks so far. */
    public long events() {
        return Arrays.stream(books).mapToLong(StockProcess::events).sum();
    }

    private void diffuse() {
        steps++;
        for (int i = 0; i < books.length; i++) {
            shocks[i] = random.nextGaussian();
            double move = 0;
            for (int j = 0; j <= i; j++) {
                move += root[i][j] * shocks[j];
            }
            books[i].shiftEfficientPrice(move);
        }
    }
}
