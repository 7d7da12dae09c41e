package dev.fairtick.likelihood;

import dev.fairtick.likelihood.cells.Cells;
import dev.fairtick.likelihood.series.PowerSeries;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Correlations;
import dev.fairtick.model.EventType;
import dev.fairtick.model.Tape;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The series engine: Algorithm 1 of the paper, for any number of stocks and log-rates that are polynomials in the gap.
 *
 * <p>It differs from the printed algorithm in three corrections: the series starts at zero, a price move dP shifts it
 * by -dP, and the source term is the sum of the rates. It is accurate where the efficient price barely moves the rates.
 * Elsewhere the truncated series is tens of nats off or overflows, and raising the degree does not help.
 */
public final class SeriesLikelihood {
    /** The stop at which a stock's spell starts. Every other stop is the end of a row. */
    private static final int SPELL_START = -1;

    /** No log-likelihood is this large. */
    private static final double OVERFLOW = 1e12;

    /** Multiplications of the series that take about as long as one unit of a {@link Budget}. */
    private static final double OPERATIONS_PER_UNIT = 4;

    /** A change in one stock, with its price move. */
    private record Stop(double time, int stock, int row, int move) {}

    private final Basket basket;
    private final boolean linear;
    private final int degree;
    private final double maxStep;
    private final Budget budget;
    private final PowerSeries series;
    private final Stop[] stops;
    private final double work;

    /** The power series of the sum of all rates, and each stock's part of its constant. */
    private final double[] rates;

    private final double[] levels;

    /**
     * Orders the basket's rows by time.
     *
     * @param degree the highest total degree kept, even and no less than that of the log-rates
     * @param maxStep the longest Euler step, in seconds
     */
    public SeriesLikelihood(Basket basket, int degree, double maxStep, Budget budget) {
        if (degree < 2
                || degree % 2 != 0
                || basket.model().events().stream().anyMatch(type -> type.gap().size() > degree)) {
            throw new IllegalArgumentException(
                    "degree must be even, and at least 2 and that of the log-rates: " + degree);
        }
        this.basket = basket;
        linear = basket.model().isLinear();
        this.degree = degree;
        this.maxStep = maxStep;
        this.budget = budget;
        series = new PowerSeries(basket.stocks(), degree);
        rates = new double[series.a.length];
        levels = new double[basket.stocks()];
        Cells.requireRoom(basket.tapes().stream().mapToDouble(Tape::rows).sum());
        stops = IntStream.range(0, basket.stocks())
                .boxed()
                .flatMap(this::stopsOf)
                .sorted(Comparator.comparingDouble(Stop::time))
                .toArray(Stop[]::new);
        double steps = stops.length + (stops[stops.length - 1].time() - stops[0].time()) / maxStep;
        work = steps * series.operations() / OPERATIONS_PER_UNIT;
    }

    /** The log-likelihood under the basket's parameter vector, or empty if the series diverges. */
    public OptionalDouble value(double[] parameters) {
        budget.spend(work);
        Correlations correlations = basket.correlations(parameters);
        if (!correlations.isPositiveDefinite()) {
            return OptionalDouble.empty();
        }
        double[][] own = IntStream.range(0, basket.stocks())
                .mapToObj(i -> basket.own(parameters, i))
                .toArray(double[][]::new);
        double[][][] shapes = Arrays.stream(own)
                .map(stock -> basket.model().events().stream()
                        .map(type -> shape(type, stock))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        double[][] root = correlations.cholesky();
        for (int i = 0; i < root.length; i++) {
            for (int j = 0; j <= i; j++) {
                root[i][j] *= own[i][basket.model().volatility()];
            }
        }
        series.reset(root);
        Arrays.fill(rates, 0);
        Arrays.fill(levels, 0);
        for (int n = stops.length - 1; n >= 0; n--) {
            if (hasDiverged()) {
                return OptionalDouble.empty();
            }
            cross(stops[n], own[stops[n].stock()], shapes[stops[n].stock()]);
            double seconds = n == 0 ? 0 : stops[n].time() - stops[n - 1].time();
            double steps = Math.ceil(seconds / maxStep);
            for (long step = 0; step < steps; step++) {
                series.stepBack(seconds / steps, rates);
            }
        }
        return OptionalDouble.of(-series.a[0]);
    }

    /** Under linear log-rates the true series is convex, so a negative square term is the start of a blow-up. */
    private boolean hasDiverged() {
        boolean diverged = !(Math.abs(series.a[0]) < OVERFLOW);
        for (int stock = 0; stock < levels.length && linear; stock++) {
            diverged |= series.a[series.terms.pure(stock, 2)] < 0;
        }
        return diverged;
    }

    /** Takes the series from just after a stop to just before it, and sets the stock's rates as they were then. */
    private void cross(Stop stop, double[] own, double[][] shapes) {
        int stock = stop.stock();
        levels[stock] = 0;
        for (int power = 1; power <= degree; power++) {
            rates[series.terms.pure(stock, power)] = 0;
        }
        if (stop.row() == SPELL_START) {
            series.pin(stock);
        } else {
            if (stop.move() != 0) {
                series.shift(stock, -stop.move());
            }
            Tape tape = basket.tapes().get(stock);
            for (int k = 0; k < shapes.length; k++) {
                EventType type = basket.model().events().get(k);
                double logRate = type.logRate(own, tape, stop.row());
                if (tape.event(stop.row()) == k) {
                    series.a[0] -= logRate;
                    for (int power = 1; power <= type.gap().size(); power++) {
                        series.a[series.terms.pure(stock, power)] -=
                                type.gap().get(power - 1).of(own);
                    }
                }
                double rate = Math.exp(logRate);
                levels[stock] += rate;
                for (int power = 1; power <= degree; power++) {
                    rates[series.terms.pure(stock, power)] += rate * shapes[k][power];
                }
            }
        }
        rates[0] = 0;
        for (double level : levels) {
            rates[0] += level;
        }
    }

    /** The power series of exp(the type's polynomial in the gap), from f' = p' f. */
    private double[] shape(EventType type, double[] own) {
        double[] shape = new double[degree + 1];
        shape[0] = 1;
        for (int n = 1; n <= degree; n++) {
            for (int power = 1; power <= Math.min(n, type.gap().size()); power++) {
                shape[n] += power * type.gap().get(power - 1).of(own) * shape[n - power] / n;
            }
        }
        return shape;
    }

    private Stream<Stop> stopsOf(int stock) {
        Tape tape = basket.tapes().get(stock);
        double offset = (tape.originNanos() - basket.tapes().get(0).originNanos()) / 1e9;
        return tape.spells().stream()
                .flatMap(spell -> Stream.concat(
                        Stream.of(new Stop(offset + spell.start(), stock, SPELL_START, 0)),
                        IntStream.rangeClosed(spell.firstRow(), spell.lastRow())
                                .mapToObj(row -> new Stop(
                                        offset + tape.end(row),
                                        stock,
                                        row,
                                        row == spell.lastRow() ? 0 : tape.price(row + 1) - tape.price(row)))));
    }
}
