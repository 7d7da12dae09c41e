package dev.fairtick.likelihood;

import dev.fairtick.model.Basket;
import dev.fairtick.model.EventType;
import dev.fairtick.model.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The likelihood of two stocks by explicit finite differences on a fixed grid of their gaps. It shares nothing with the
 * engines but the model. Each tape must be one spell from time 0, and both must end together.
 */
final class BruteForce {
    private final Basket basket;
    private final double[] parameters;
    private final int perTick;
    private final int half;
    private final int size;
    private double[][] mass;

    /** Takes the points in a tick, and how many ticks the grid reaches to either side. */
    BruteForce(Basket basket, double[] parameters, int perTick, int ticks) {
        this.basket = basket;
        this.parameters = parameters;
        this.perTick = perTick;
        half = perTick * ticks;
        size = 2 * half + 1;
        mass = new double[size][size];
        mass[half][half] = 1;
    }

    double value() {
        List<Tape> tapes = basket.tapes();
        int[] row = new int[2];
        double time = 0;
        double value = 0;
        while (row[0] < tapes.get(0).rows() && row[1] < tapes.get(1).rows()) {
            int stock = tapes.get(0).end(row[0]) <= tapes.get(1).end(row[1]) ? 0 : 1;
            double end = tapes.get(stock).end(row[stock]);
            advance(end - time, row);
            time = end;
            int type = tapes.get(stock).event(row[stock]);
            if (type != Tape.NO_EVENT) {
                jump(stock, row[stock], basket.model().events().get(type));
            }
            row[stock]++;
            double total = Arrays.stream(mass).flatMapToDouble(Arrays::stream).sum();
            Arrays.stream(mass).forEach(line -> Arrays.setAll(line, j -> line[j] / total));
            value += Math.log(total);
        }
        return value;
    }

    private void advance(double seconds, int[] row) {
        double first = basket.own(parameters, 0)[basket.model().volatility()] * perTick;
        double second = basket.own(parameters, 1)[basket.model().volatility()] * perTick;
        int steps = (int) Math.ceil(seconds * 2 * (first * first + second * second));
        double dt = seconds / steps;
        // The seven-point stencil, whose weights are all positive for similar volatilities and a positive correlation.
        double diagonal = 0.5 * dt * parameters[basket.pair(0, 1)] * first * second;
        double down = 0.5 * dt * first * first - diagonal;
        double across = 0.5 * dt * second * second - diagonal;
        double centre = 1 - 2 * (diagonal + down + across);
        double[] a = survival(0, row[0], dt / 2);
        double[] b = survival(1, row[1], dt / 2);
        double[][] weighed = new double[size][size];
        for (int step = 0; step < steps; step++) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    weighed[i][j] = mass[i][j] * a[i] * b[j];
                }
            }
            for (int i = 1; i < size - 1; i++) {
                for (int j = 1; j < size - 1; j++) {
                    mass[i][j] = a[i]
                            * b[j]
                            * (centre * weighed[i][j]
                                    + down * (weighed[i - 1][j] + weighed[i + 1][j])
                                    + across * (weighed[i][j - 1] + weighed[i][j + 1])
                                    + diagonal * (weighed[i - 1][j - 1] + weighed[i + 1][j + 1]));
                }
            }
        }
    }

    private double[] survival(int stock, int row, double seconds) {
        List<double[]> rates = basket.model().events().stream()
                .map(type -> rates(stock, row, type))
                .toList();
        return IntStream.range(0, size)
                .mapToDouble(i -> Math.exp(
                        -seconds * rates.stream().mapToDouble(rate -> rate[i]).sum()))
                .toArray();
    }

    private double[] rates(int stock, int row, EventType type) {
        double[] own = basket.own(parameters, stock);
        return IntStream.range(0, size)
                .mapToDouble(i -> Math.exp(
                        Tapes.logRate(type, own, basket.tapes().get(stock), row, (i - half) / (double) perTick)))
                .toArray();
    }

    private void jump(int stock, int row, EventType type) {
        double[] rates = rates(stock, row, type);
        double[][] moved = new double[size][size];
        for (int from = 0; from < size; from++) {
            int to = from - type.move() * perTick;
            for (int other = 0; other < size && to > 0 && to < size - 1; other++) {
                if (stock == 0) {
                    moved[to][other] = mass[from][other] * rates[from];
                } else {
                    moved[other][to] = mass[other][from] * rates[from];
                }
            }
        }
        mass = moved;
    }
}
