package dev.fairtick.simulation;

import dev.fairtick.Internal;
import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;
import dev.fairtick.book.top.Levels;
import java.util.SplittableRandom;

/** One stock's book and efficient price along a path. Prices are in ticks. */
@Internal
public interface StockProcess extends Levels {
    /** Takes the model's own market orders. */
    @FunctionalInterface
    interface TradeObserver {
        void accept(double time, Side taken, long price, double shares);
    }

    /** Opens a new book at time 0, with the efficient price at its reference price. */
    void restart(long seed);

    /**
     * Goes on with other random numbers. The wait for the next event has no memory, so it is drawn afresh.
     *
     * @param events the seed for when each event comes, and of which kind it is
     * @param marks that for what the events do
     */
    void drawEventsFrom(long events, long marks);

    /** Gives the levels that {@link #sweep} uncovers random numbers of their own. Call it just after a restart. */
    void drawLevelsFrom(SplittableRandom levels);

    void observeTrades(TradeObserver observer);

    /** Runs the book up to a time, with the efficient price held still. */
    void runUntil(double end);

    /** When the next event comes, if nothing changes until then. */
    double nextEventTime();

    /** Runs the event that {@link #nextEventTime} has just found. */
    void runNextEvent();

    Piles book();

    /** A market order from outside the model. Returns what it paid in all. */
    double sweep(Side side, double shares);

    double efficientPrice();

    void shiftEfficientPrice(double ticks);

    /** The events since the restart. */
    long events();
}
