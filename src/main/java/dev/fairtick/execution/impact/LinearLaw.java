package dev.fairtick.execution.impact;

import java.util.List;

/**
 * Kyle's law: every share moves each stock by a fixed amount. In price units the matrix must be symmetric and have no
 * negative eigenvalue, or a round trip could profit.
 *
 * @param lambdas in row i and column j, the ticks by which stock j rises for each share of i bought
 * @param decay in seconds, for all the stocks alike; infinite if the impact is permanent
 */
public record LinearLaw(List<List<Double>> lambdas, double decay) implements ImpactLaw {
    /** Under so many decay times, a series takes the place of a difference that would lose its digits. */
    private static final double SHORT = 1e-4;

    public LinearLaw {
        lambdas = lambdas.stream().map(List::copyOf).toList();
    }

    @Override
    public int stocks() {
        return lambdas.size();
    }

    @Override
    public boolean movesPrices() {
        return lambdas.stream().flatMap(List::stream).anyMatch(lambda -> lambda != 0);
    }

    @Override
    public double decay(int stock) {
        return decay;
    }

    @Override
    public double shift(int stock, double[] loads) {
        double shift = 0;
        for (int traded = 0; traded < loads.length; traded++) {
            shift += slope(stock, traded, loads) * loads[traded];
        }
        return shift;
    }

    @Override
    public double slope(int stock, int traded, double[] loads) {
        return lambdas.get(traded).get(stock);
    }

    @Override
    public double charge(int stock, double[] loads, double shares) {
        return shares * (shift(stock, loads) + slope(stock, stock, loads) * shares / 2);
    }

    @Override
    public double meanAtEvenPace(int stock, double shares, double seconds) {
        double decays = seconds / decay;
        return lambdas.get(stock).get(stock)
                * shares
                * (decays < SHORT ? 0.5 - decays / 6 : (decays + Math.expm1(-decays)) / (decays * decays));
    }

    @Override
    public LinearLaw times(double factor) {
        return new LinearLaw(
                lambdas.stream()
                        .map(row -> row.stream().map(lambda -> factor * lambda).toList())
                        .toList(),
                decay);
    }
}
