package dev.fairtick.simulation;

import dev.fairtick.Internal;
import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;
import java.util.SplittableRandom;

/** One stock's book and efficient price along a path. Prices are in ticks. */
@Internal
public interface StockProcess {
    /** Opens a new book at time 0, with the efficient price at its reference price. */
    void restart(SplittableRandom source);

    /** Runs the book up to a time, with the efficient price held still. */
    void runUntil(double end);

    Piles book();

    /** A market order from outside the model. Returns what it paid in all. */
    double sweep(Side side, long shares);

    double efficientPrice();

    void shiftEfficientPrice(double ticks);

    /** The events since the restart. */
    long events();
}
