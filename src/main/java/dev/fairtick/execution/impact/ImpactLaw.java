package dev.fairtick.execution.impact;

import java.io.Serializable;
import java.util.Collections;

/**
 * How far a trader's fills have shifted the prices of some stocks.
 *
 * <p>Each stock has a <em>load</em>: the signed shares that the trader has traded, each fading exponentially with its
 * age. The shifts are the gradient of a convex function of the loads, and a fill pays the mean shift over its own
 * shares. All the fills together then pay that function of the last loads, plus a positive integral for the fading. So
 * no round trip profits. Shifts are in ticks, and loads are by stock.
 */
public sealed interface ImpactLaw extends Serializable permits SquareRootLaw, LinearLaw {
    /** The law under which trading in so many stocks moves nothing. */
    static ImpactLaw none(int stocks) {
        return new SquareRootLaw(Collections.nCopies(stocks, SquareRootLaw.Stock.UNMOVED));
    }

    int stocks();

    /** Whether any trading moves any price. */
    boolean movesPrices();

    /** The seconds in which a stock's load falls by a factor of e; may be infinite. */
    double decay(int stock);

    double shift(int stock, double[] loads);

    /** The derivative of one stock's shift by the load of another, or by its own. */
    double slope(int stock, int traded, double[] loads);

    /** What trading so many signed shares at once pays for their shift, in ticks over all of them. */
    double charge(int stock, double[] loads, double shares);

    /** The mean shift over a purchase of one stock alone at a constant rate, in closed form. */
    double meanAtEvenPace(int stock, double shares, double seconds);

    /** This law with its coefficient multiplied. */
    ImpactLaw times(double factor);
}
