package dev.fairtick.execution.impact;

import java.io.Serializable;
import java.util.List;

/**
 * The square-root law, with no cross impact. A load J shifts a stock by
 *
 * <pre>I = sign(J) scale (sqrt(|J| / volume + phi^2) - phi),    phi = scale / (2 lambda volume)</pre>
 *
 * <p>That has the slope lambda for a small load, and grows as the root of a large one.
 */
public record SquareRootLaw(List<Stock> all) implements ImpactLaw {
    /**
     * One stock's parameters.
     *
     * @param scale the coefficient times the daily volatility, in ticks
     * @param volume the daily one, in shares
     * @param lambda in ticks a share
     * @param decay in seconds, and finite
     */
    public record Stock(double scale, double volume, double lambda, double decay) implements Serializable {
        static final Stock UNMOVED = new Stock(0, 1, 1, 1);

        private double phi() {
            return scale / (2 * lambda * volume);
        }

        private double root(double load) {
            return Math.sqrt(Math.abs(load) / volume + phi() * phi());
        }

        /** The root less phi, in a form that keeps its digits for a small load. */
        private double rise(double load) {
            return load == 0 ? 0 : Math.abs(load) / volume / (root(load) + phi());
        }

        /** The integral of the shift from no load to this one. */
        private double integral(double load) {
            double rise = rise(load);
            return scale * volume * rise * rise * (2 * rise / 3 + phi());
        }
    }

    public SquareRootLaw {
        all = List.copyOf(all);
    }

    @Override
    public int stocks() {
        return all.size();
    }

    @Override
    public boolean movesPrices() {
        return all.stream().anyMatch(stock -> stock.scale > 0);
    }

    @Override
    public double decay(int stock) {
        return all.get(stock).decay;
    }

    @Override
    public double shift(int stock, double[] loads) {
        return Math.signum(loads[stock]) * all.get(stock).scale * all.get(stock).rise(loads[stock]);
    }

    @Override
    public double slope(int stock, int traded, double[] loads) {
        Stock own = all.get(stock);
        return stock != traded || own.scale == 0 ? 0 : own.scale / (2 * own.volume * own.root(loads[stock]));
    }

    @Override
    public double charge(int stock, double[] loads, double shares) {
        return all.get(stock).integral(loads[stock] + shares) - all.get(stock).integral(loads[stock]);
    }

    /** {@inheritDoc} The load rises towards the rate times the decay, and its root has an elementary integral. */
    @Override
    public double meanAtEvenPace(int stock, double shares, double seconds) {
        Stock own = all.get(stock);
        double decays = seconds / own.decay;
        double limit = shares / decays;
        double last = own.rise(-limit * Math.expm1(-decays));
        double root = own.root(limit);
        return last == 0
                ? 0
                : own.scale * (own.rise(limit) + 2 * (root * Math.log1p(last / (root + own.phi())) - last) / decays);
    }

    @Override
    public SquareRootLaw times(double factor) {
        return new SquareRootLaw(all.stream()
                .map(stock -> new Stock(factor * stock.scale, stock.volume, stock.lambda, stock.decay))
                .toList());
    }
}
