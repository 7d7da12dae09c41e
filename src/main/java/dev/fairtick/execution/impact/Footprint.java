package dev.fairtick.execution.impact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The lasting impact of one trader's fills so far, and what each of them pays for it.
 *
 * <p>What a market order pays the book, beyond the mid, is already a part of its own impact. So it is charged the shift
 * that earlier orders have left, and of its own rise of the shift only what exceeds that payment. One small order alone
 * then costs what the book says, and no order costs less than the {@link ImpactLaw} alone would charge.
 */
public final class Footprint {
    /**
     * A fill, as far as its impact goes.
     *
     * @param shares negative for a sale
     * @param walk the ticks over all its shares that it paid the book beyond the mid; 0 for a resting order
     * @param continues whether it is a further slice of the stock's last market order
     */
    public record Push(double time, int stock, double shares, double walk, boolean continues) {}

    private final ImpactLaw law;
    private final double[] loads;

    // By stock, of its last market order: the shift that it met, its rise and its walk, and the lesser of those two.
    private final double[] met;
    private final double[] rises;
    private final double[] walks;
    private final double[] paid;

    private final List<Push> pushes = new ArrayList<>();
    private final boolean moves;
    private double time;

    public Footprint(ImpactLaw law) {
        this.law = law;
        moves = law.movesPrices();
        loads = new double[law.stocks()];
        met = new double[loads.length];
        rises = new double[loads.length];
        walks = new double[loads.length];
        paid = new double[loads.length];
    }

    /** In ticks, at a time that is not before the last fill. */
    public double shift(int stock, double at) {
        return law.shift(stock, loadsAt(at));
    }

    /** Takes the next fill, and returns what it pays on top of the exchange's price, in ticks over all its shares. */
    public double charge(Push push) {
        if (!moves) {
            return 0;
        }
        pushes.add(push);
        int stock = push.stock();
        if (push.time() > time) {
            System.arraycopy(loadsAt(push.time()), 0, loads, 0, loads.length);
            time = push.time();
        }
        if (!push.continues()) {
            met[stock] = law.shift(stock, loads);
            rises[stock] = 0;
            walks[stock] = 0;
            paid[stock] = 0;
        }
        double charge = law.charge(stock, loads, push.shares());
        double paidBefore = paid[stock];
        loads[stock] += push.shares();
        rises[stock] += charge - met[stock] * push.shares();
        walks[stock] += push.walk();
        paid[stock] = Math.max(0, Math.min(rises[stock], walks[stock]));
        return charge - (paid[stock] - paidBefore);
    }

    /** By stock, what the fills so far would have paid under this law with its coefficient multiplied. */
    public double[] chargesTimes(double factor) {
        double[] charges = new double[loads.length];
        if (moves) {
            Footprint other = new Footprint(law.times(factor));
            pushes.forEach(push -> charges[push.stock()] += other.charge(push));
        }
        return charges;
    }

    private double[] loadsAt(double at) {
        double[] faded = new double[loads.length];
        Arrays.setAll(faded, stock -> loads[stock] * Math.exp((time - at) / law.decay(stock)));
        return faded;
    }
}
