package dev.fairtick.book.top;

import dev.fairtick.book.Side;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.descriptive.moment.Mean;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * Measures the {@link Fact}s of a market while it runs, in constant memory. The caller holds the book until a time, and
 * then says what changed. No move is measured across a break.
 */
public final class FactMeter {
    private static final int[] HORIZONS = {1, 10, 120};
    private static final List<Fact> VOLATILITIES = List.of(Fact.VOLATILITY_1, Fact.VOLATILITY_10, Fact.VOLATILITY_120);
    private static final int RESPONSE_SECONDS = 10;

    /** The samples that are remembered: a power of two above the longest horizon. */
    private static final int REMEMBERED = 128;

    /** A market order whose response is due at a time. */
    private record Order(double due, double midBefore, int direction) {}

    // The book as it stands, in ticks and shares.
    private long bid;
    private long ask;
    private double mid;
    private double spread;
    private double bidSize;
    private double askSize;

    private double time;
    private long firstSecond;
    private long nextSecond;
    private final double[] mids = new double[REMEMBERED];
    private final double[] imbalances = new double[REMEMBERED];
    private final Deque<Order> orders = new ArrayDeque<>();

    private long events;
    private double volume;

    /** The side that a market order has taken from, until the book is set to what it leaves. */
    private @Nullable Side taken;

    private double seconds;
    private double queueSeconds;
    private double spreadSeconds;
    private final double[] squaredMoves = new double[HORIZONS.length];
    private final long[] moves = new long[HORIZONS.length];
    private final SimpleRegression onImbalance = new SimpleRegression();
    private final Mean response = new Mean();

    /** Starts an unbroken stretch of observation, at the beginning or after a break. */
    public void open(double start) {
        time = start;
        firstSecond = (long) Math.ceil(start);
        nextSecond = firstSecond;
        orders.clear();
    }

    /** Lets the book stand until a time. */
    public void holdUntil(double end) {
        seconds += end - time;
        queueSeconds += (end - time) * (bidSize + askSize) / 2;
        spreadSeconds += (end - time) * spread;
        time = end;
        for (; nextSecond < end; nextSecond++) {
            sample();
        }
        while (!orders.isEmpty() && orders.getFirst().due() < end) {
            Order order = orders.removeFirst();
            response.increment(order.direction() * (mid - order.midBefore()));
        }
    }

    /** Counts an event. Call it before the book is set to what the event leaves. */
    public void count(TopEvent event, Side side) {
        events++;
        if (event == TopEvent.MARKET) {
            orders.addLast(new Order(time + RESPONSE_SECONDS, mid, side.outward()));
            taken = side;
        }
    }

    /** Sets the book, in ticks and shares. */
    public void set(long newBid, long newAsk, double bidShares, double askShares) {
        if (taken != null) {
            volume += taken == Side.BID
                    ? bidSize - (newBid == bid ? bidShares : 0)
                    : askSize - (newAsk == ask ? askShares : 0);
            taken = null;
        }
        bid = newBid;
        ask = newAsk;
        mid = (bid + ask) / 2.0;
        spread = (double) (ask - bid);
        bidSize = bidShares;
        askSize = askShares;
    }

    /** Takes in what another meter has measured, as if that were a further stretch. */
    public void add(FactMeter other) {
        events += other.events;
        volume += other.volume;
        seconds += other.seconds;
        queueSeconds += other.queueSeconds;
        spreadSeconds += other.spreadSeconds;
        for (int h = 0; h < HORIZONS.length; h++) {
            squaredMoves[h] += other.squaredMoves[h];
            moves[h] += other.moves[h];
        }
        onImbalance.append(other.onImbalance);
        response.aggregate(other.response);
    }

    public MarketFacts facts() {
        Map<Fact, Double> facts = new EnumMap<>(Fact.class);
        facts.put(Fact.EVENTS, events / seconds);
        facts.put(Fact.QUEUE, queueSeconds / seconds);
        facts.put(Fact.SPREAD, spreadSeconds / seconds);
        for (int h = 0; h < HORIZONS.length; h++) {
            facts.put(VOLATILITIES.get(h), Math.sqrt(squaredMoves[h] / moves[h] / HORIZONS[h]));
        }
        facts.put(Fact.IMBALANCE_10, onImbalance.getSlope());
        facts.put(Fact.RESPONSE_10, response.getResult());
        facts.put(Fact.VOLUME, volume > 0 ? volume / seconds : Double.NaN);
        return new MarketFacts(facts);
    }

    private void sample() {
        mids[slot(0)] = mid;
        imbalances[slot(0)] = (bidSize - askSize) / (bidSize + askSize);
        long age = nextSecond - firstSecond;
        for (int h = 0; h < HORIZONS.length && HORIZONS[h] <= age; h++) {
            double move = mid - mids[slot(HORIZONS[h])];
            squaredMoves[h] += move * move;
            moves[h]++;
        }
        if (age >= RESPONSE_SECONDS) {
            onImbalance.addData(imbalances[slot(RESPONSE_SECONDS)], mid - mids[slot(RESPONSE_SECONDS)]);
        }
    }

    private int slot(int secondsAgo) {
        return (int) ((nextSecond - secondsAgo) & (REMEMBERED - 1));
    }
}
